package scala

/** A product of 3 components. */
trait Product3[+T1, +T2, +T3] extends Any with Product:
  def _1: T1
  def _2: T2
  def _3: T3
  override def productArity: Int = 3
  override def productElement(n: Int): Any = n match
    case 0 => _1
    case 1 => _2
    case 2 => _3
    case _ => throw new IndexOutOfBoundsException("" + n + " is out of bounds (min 0, max 2)")

object Product3:
  def unapply[T1, T2, T3](x: Product3[T1, T2, T3]): Option[Product3[T1, T2, T3]] = Some(x)
