package scala.collection

/** A sequence with fast `isEmpty`, `head` and `tail`. */
trait LinearSeq[+A] extends Seq[A] with LinearSeqOps[A, LinearSeq, LinearSeq[A]]:
  override def iterableFactory: SeqFactory[LinearSeq] = LinearSeq
  override protected def stringPrefix: String = "LinearSeq"

object LinearSeq extends SeqFactory.Delegate[LinearSeq](immutable.List)

/** The operations that follow from `isEmpty`, `head` and `tail`, which a subclass must override. */
trait LinearSeqOps[+A, +CC[_], +C] extends SeqOps[A, CC, C]:
  def iterator: Iterator[A] = new LinearIterator[A](this.asInstanceOf[Seq[A]])

  def length: Int = iterator.size

  def apply(n: Int): A =
    val rest = iterator.drop(n)
    if n < 0 || !rest.hasNext then throw Errors.badIndex(n)
    rest.next()

  override def last: A = if isEmpty then throw new NoSuchElementException("LinearSeq.last") else super.last
  override def headOption: Option[A] = if isEmpty then None else Some(head)

private[collection] final class LinearIterator[A](private var rest: Seq[A]) extends AbstractIterator[A]:
  def hasNext: Boolean = !rest.isEmpty

  def next(): A =
    if rest.isEmpty then throw Errors.exhausted()
    val elem = rest.head
    rest = rest.tail
    elem
