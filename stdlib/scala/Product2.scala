package scala

/** A product of 2 components. */
trait Product2[+T1, +T2] extends Any with Product:
  def _1: T1
  def _2: T2
  override def productArity: Int = 2
  override def productElement(n: Int): Any = n match
    case 0 => _1
    case 1 => _2
    case _ => throw new IndexOutOfBoundsException("" + n + " is out of bounds (min 0, max 1)")

object Product2:
  def unapply[T1, T2](x: Product2[T1, T2]): Option[Product2[T1, T2]] = Some(x)
