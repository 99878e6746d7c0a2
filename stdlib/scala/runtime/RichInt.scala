package scala.runtime

/** The methods of `Int` that are not operators of the JVM. */
final class RichInt(val self: Int) extends AnyVal with Ordered[Int]:
  def compare(that: Int): Int = java.lang.Integer.compare(self, that)
  def max(that: Int): Int = if self >= that then self else that
  def min(that: Int): Int = if self <= that then self else that
  def round: Int = self
  def abs: Int = if self < 0 then -self else self
  def signum: Int = if self < 0 then -1 else if self > 0 then 1 else 0
  def sign: Int = signum
  def isWhole: Boolean = true
  def isValidByte: Boolean = self.toByte.toInt == self
  def isValidShort: Boolean = self.toShort.toInt == self
  def isValidChar: Boolean = self.toChar.toInt == self
  def isValidInt: Boolean = true
  def toBinaryString: String = java.lang.Integer.toBinaryString(self)
  def toHexString: String = java.lang.Integer.toHexString(self)
  def toOctalString: String = java.lang.Integer.toOctalString(self)
  def isValidLong: Boolean = true
  def until(end: Int): Range = Range(self, end)
  def until(end: Int, step: Int): Range = Range(self, end, step)
  def to(end: Int): Range.Inclusive = Range.inclusive(self, end)
  def to(end: Int, step: Int): Range.Inclusive = Range.inclusive(self, end, step)
  override def toString(): String = "" + self
