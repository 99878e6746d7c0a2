package scala

/** A product of 4 components. */
trait Product4[+T1, +T2, +T3, +T4] extends Any with Product:
  def _1: T1
  def _2: T2
  def _3: T3
  def _4: T4
  override def productArity: Int = 4
  override def productElement(n: Int): Any = n match
    case 0 => _1
    case 1 => _2
    case 2 => _3
    case 3 => _4
    case _ => throw new IndexOutOfBoundsException("" + n + " is out of bounds (min 0, max 3)")

object Product4:
  def unapply[T1, T2, T3, T4](x: Product4[T1, T2, T3, T4]): Option[Product4[T1, T2, T3, T4]] = Some(x)
