package scala.runtime

/** The methods of `Byte` that are not operators of the JVM. */
final class RichByte(val self: Byte) extends AnyVal with Ordered[Byte]:
  def compare(that: Byte): Int = java.lang.Byte.compare(self, that)
  def max(that: Byte): Byte = if self >= that then self else that
  def min(that: Byte): Byte = if self <= that then self else that
  def abs: Byte = if self < 0 then (-self).toByte else self
  def signum: Int = if self < 0 then -1 else if self > 0 then 1 else 0
  def sign: Byte = signum.toByte
  def isWhole: Boolean = true
  def isValidByte: Boolean = true
  def isValidShort: Boolean = true
  def isValidChar: Boolean = self.toChar.toInt == self.toInt
  def isValidInt: Boolean = true
  override def toString(): String = "" + self
