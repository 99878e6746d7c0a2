package scala.math

/** Numbers whose division leaves a remainder. */
trait Integral[T] extends Numeric[T]:
  def quot(x: T, y: T): T
  def rem(x: T, y: T): T

  class IntegralOps(dividend: T) extends NumericOps(dividend):
    def /(rhs: T): T = quot(dividend, rhs)
    def %(rhs: T): T = rem(dividend, rhs)
    def /%(rhs: T): (T, T) = (quot(dividend, rhs), rem(dividend, rhs))

  override implicit def mkNumericOps(lhs: T): IntegralOps = new IntegralOps(lhs)

object Integral:
  def apply[T](implicit num: Integral[T]): Integral[T] = num

  trait ExtraImplicits:
    implicit def infixIntegralOps[T](x: T)(implicit num: Integral[T]): Integral[T]#IntegralOps = num.mkNumericOps(x)

  object Implicits extends ExtraImplicits
