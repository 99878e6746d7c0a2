package scala.runtime

/** The methods of `Short` that are not operators of the JVM. */
final class RichShort(val self: Short) extends AnyVal with Ordered[Short]:
  def compare(that: Short): Int = java.lang.Short.compare(self, that)
  def max(that: Short): Short = if self >= that then self else that
  def min(that: Short): Short = if self <= that then self else that
  def abs: Short = if self < 0 then (-self).toShort else self
  def signum: Int = if self < 0 then -1 else if self > 0 then 1 else 0
  def sign: Short = signum.toShort
  def isWhole: Boolean = true
  def isValidByte: Boolean = self.toByte.toInt == self.toInt
  def isValidShort: Boolean = true
  def isValidChar: Boolean = self.toChar.toInt == self.toInt
  def isValidInt: Boolean = true
  override def toString(): String = "" + self
