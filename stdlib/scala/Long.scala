package scala

/** Constants and conversions for `Long`. */
object Long:
  final val MinValue = -9223372036854775808L
  final val MaxValue = 9223372036854775807L

  def box(x: Long): java.lang.Long = x.asInstanceOf[java.lang.Long]
  def unbox(x: AnyRef): Long = x.asInstanceOf[Long]
  implicit def long2float(x: Long): Float = x.toFloat
  implicit def long2double(x: Long): Double = x.toDouble
  override def toString(): String = "object scala.Long"
