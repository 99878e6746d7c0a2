package scala

/** A product of 1 component. */
trait Product1[+T1] extends Any with Product:
  def _1: T1
  override def productArity: Int = 1
  override def productElement(n: Int): Any = n match
    case 0 => _1
    case _ => throw new IndexOutOfBoundsException("" + n + " is out of bounds (min 0, max 0)")

object Product1:
  def unapply[T1](x: Product1[T1]): Option[Product1[T1]] = Some(x)
