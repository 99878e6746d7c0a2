package scala

/** Constants and conversions for `Float`. */
object Float:
  final val MinPositiveValue = 1.4e-45f
  final val MinValue = -3.4028235e38f
  final val MaxValue = 3.4028235e38f
  final val NaN = java.lang.Float.NaN
  final val PositiveInfinity = java.lang.Float.POSITIVE_INFINITY
  final val NegativeInfinity = java.lang.Float.NEGATIVE_INFINITY

  def box(x: Float): java.lang.Float = x.asInstanceOf[java.lang.Float]
  def unbox(x: AnyRef): Float = x.asInstanceOf[Float]
  implicit def float2double(x: Float): Double = x.toDouble
  override def toString(): String = "object scala.Float"
