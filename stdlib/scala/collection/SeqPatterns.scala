package scala.collection

/** The pattern `head +: tail`. */
object +: :
  def unapply[A, CC[_], C](t: SeqOps[A, CC, C]): Option[(A, C)] = if t.isEmpty then None else Some((t.head, t.tail))

/** The pattern `init :+ last`. */
object :+ :
  def unapply[A, CC[_], C](t: SeqOps[A, CC, C]): Option[(C, A)] = if t.isEmpty then None else Some((t.init, t.last))
