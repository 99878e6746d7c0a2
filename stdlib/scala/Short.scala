package scala

/** Constants and conversions for `Short`. */
object Short:
  final val MinValue: Short = -32768
  final val MaxValue: Short = 32767

  def box(x: Short): java.lang.Short = x.asInstanceOf[java.lang.Short]
  def unbox(x: AnyRef): Short = x.asInstanceOf[Short]
  implicit def short2int(x: Short): Int = x.toInt
  implicit def short2long(x: Short): Long = x.toLong
  implicit def short2float(x: Short): Float = x.toFloat
  implicit def short2double(x: Short): Double = x.toDouble
  override def toString(): String = "object scala.Short"
