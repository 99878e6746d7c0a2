package scala.math

/** A number of the library. Its `equals` knows the primitive numbers, so `==` asks it whichever side it is on. */
abstract class ScalaNumber extends java.lang.Number:
  def isWhole: Boolean
  def underlying: Object
  def isValidLong: Boolean

  def toByte: Byte = intValue().toByte
  def toShort: Short = intValue().toShort
  def toChar: Char = intValue().toChar
  def toInt: Int = intValue()
  def toLong: Long = longValue()
  def toFloat: Float = floatValue()
  def toDouble: Double = doubleValue()

  def isValidByte: Boolean = isValidLong && toLong == toByte.toLong
  def isValidShort: Boolean = isValidLong && toLong == toShort.toLong
  def isValidChar: Boolean = isValidLong && toLong == toChar.toLong
  def isValidInt: Boolean = isValidLong && toLong == toInt.toLong

  /** Whether `that` is a boxed integer or character with this value. */
  protected final def equalsIntegral(that: Any): Boolean = that match
    case c: Char => isValidLong && toLong == c.toLong
    case _: Int | _: Long | _: Short | _: Byte => isValidLong && toLong == that.asInstanceOf[Number].longValue()
    case _ => false
