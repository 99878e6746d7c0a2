package scala

/** Constants and conversions for `Char`. */
object Char:
  final val MinValue = '\u0000'
  final val MaxValue = '\uffff'

  def box(x: Char): java.lang.Character = x.asInstanceOf[java.lang.Character]
  def unbox(x: AnyRef): Char = x.asInstanceOf[Char]
  implicit def char2int(x: Char): Int = x.toInt
  implicit def char2long(x: Char): Long = x.toLong
  implicit def char2float(x: Char): Float = x.toFloat
  implicit def char2double(x: Char): Double = x.toDouble
  override def toString(): String = "object scala.Char"
