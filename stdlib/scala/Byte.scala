package scala

/** Constants and conversions for `Byte`. */
object Byte:
  final val MinValue: Byte = -128
  final val MaxValue: Byte = 127

  def box(x: Byte): java.lang.Byte = x.asInstanceOf[java.lang.Byte]
  def unbox(x: AnyRef): Byte = x.asInstanceOf[Byte]
  implicit def byte2short(x: Byte): Short = x.toShort
  implicit def byte2int(x: Byte): Int = x.toInt
  implicit def byte2long(x: Byte): Long = x.toLong
  implicit def byte2float(x: Byte): Float = x.toFloat
  implicit def byte2double(x: Byte): Double = x.toDouble
  override def toString(): String = "object scala.Byte"
