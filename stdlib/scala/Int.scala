package scala

/** Constants and conversions for `Int`. */
object Int:
  final val MinValue = -2147483648
  final val MaxValue = 2147483647

  def box(x: Int): java.lang.Integer = x.asInstanceOf[java.lang.Integer]
  def unbox(x: AnyRef): Int = x.asInstanceOf[Int]
  implicit def int2long(x: Int): Long = x.toLong
  implicit def int2float(x: Int): Float = x.toFloat
  implicit def int2double(x: Int): Double = x.toDouble
  override def toString(): String = "object scala.Int"
