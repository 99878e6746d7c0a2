package scala.runtime

import scala.collection.immutable.NumericRange

/** The methods of `Long` that are not operators of the JVM. */
final class RichLong(val self: Long) extends AnyVal with Ordered[Long]:
  def compare(that: Long): Int = java.lang.Long.compare(self, that)
  def max(that: Long): Long = if self >= that then self else that
  def min(that: Long): Long = if self <= that then self else that
  def round: Long = self
  def abs: Long = if self < 0 then -self else self
  def signum: Int = if self < 0 then -1 else if self > 0 then 1 else 0
  def sign: Long = signum.toLong
  def isWhole: Boolean = true
  def isValidByte: Boolean = self.toByte.toLong == self
  def isValidShort: Boolean = self.toShort.toLong == self
  def isValidChar: Boolean = self.toChar.toLong == self
  def isValidInt: Boolean = self.toInt.toLong == self
  def toBinaryString: String = java.lang.Long.toBinaryString(self)
  def toHexString: String = java.lang.Long.toHexString(self)
  def toOctalString: String = java.lang.Long.toOctalString(self)
  def until(end: Long): NumericRange.Exclusive[Long] = until(end, 1L)
  def until(end: Long, step: Long): NumericRange.Exclusive[Long] =
    NumericRange.apply[Long](self, end, step)(using Numeric.LongIsIntegral)
  def to(end: Long): NumericRange.Inclusive[Long] = to(end, 1L)
  def to(end: Long, step: Long): NumericRange.Inclusive[Long] =
    NumericRange.inclusive[Long](self, end, step)(using Numeric.LongIsIntegral)
  def isValidLong: Boolean = true
  override def toString(): String = "" + self
