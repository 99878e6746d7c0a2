package scala.math

/** Numbers whose division leaves no remainder. */
trait Fractional[T] extends Numeric[T]:
  def div(x: T, y: T): T

  class FractionalOps(dividend: T) extends NumericOps(dividend):
    def /(rhs: T): T = div(dividend, rhs)

  override implicit def mkNumericOps(lhs: T): FractionalOps = new FractionalOps(lhs)

object Fractional:
  def apply[T](implicit num: Fractional[T]): Fractional[T] = num

  trait ExtraImplicits:
    implicit def infixFractionalOps[T](x: T)(implicit num: Fractional[T]): Fractional[T]#FractionalOps =
      num.mkNumericOps(x)

  object Implicits extends ExtraImplicits
