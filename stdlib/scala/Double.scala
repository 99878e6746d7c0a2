package scala

/** Constants and conversions for `Double`. */
object Double:
  final val MinPositiveValue = 4.9e-324
  final val MinValue = -1.7976931348623157e308
  final val MaxValue = 1.7976931348623157e308
  final val NaN = java.lang.Double.NaN
  final val PositiveInfinity = java.lang.Double.POSITIVE_INFINITY
  final val NegativeInfinity = java.lang.Double.NEGATIVE_INFINITY

  def box(x: Double): java.lang.Double = x.asInstanceOf[java.lang.Double]
  def unbox(x: AnyRef): Double = x.asInstanceOf[Double]
  override def toString(): String = "object scala.Double"
