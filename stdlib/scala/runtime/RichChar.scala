package scala.runtime

import scala.collection.immutable.NumericRange

/** The methods of `Char` that are not operators of the JVM. */
final class RichChar(val self: Char) extends AnyVal with Ordered[Char]:
  def compare(that: Char): Int = java.lang.Character.compare(self, that)
  def max(that: Char): Char = if self >= that then self else that
  def min(that: Char): Char = if self <= that then self else that
  def abs: Char = self
  def signum: Int = if self > 0 then 1 else 0
  def sign: Char = signum.toChar
  def isWhole: Boolean = true
  def isValidByte: Boolean = self.toByte.toInt == self.toInt
  def isValidShort: Boolean = self.toShort.toInt == self.toInt
  def isValidChar: Boolean = true
  def isValidInt: Boolean = true
  def until(end: Char): NumericRange.Exclusive[Char] = until(end, 1.toChar)
  def until(end: Char, step: Char): NumericRange.Exclusive[Char] =
    NumericRange.apply[Char](self, end, step)(using Numeric.CharIsIntegral)
  def to(end: Char): NumericRange.Inclusive[Char] = to(end, 1.toChar)
  def to(end: Char, step: Char): NumericRange.Inclusive[Char] =
    NumericRange.inclusive[Char](self, end, step)(using Numeric.CharIsIntegral)
  def asDigit: Int = Character.digit(self, 36)
  def isControl: Boolean = Character.isISOControl(self)
  def isDigit: Boolean = Character.isDigit(self)
  def isLetter: Boolean = Character.isLetter(self)
  def isLetterOrDigit: Boolean = Character.isLetterOrDigit(self)
  def isWhitespace: Boolean = Character.isWhitespace(self)
  def isSpaceChar: Boolean = Character.isSpaceChar(self)
  def isHighSurrogate: Boolean = Character.isHighSurrogate(self)
  def isLowSurrogate: Boolean = Character.isLowSurrogate(self)
  def isSurrogate: Boolean = Character.isSurrogate(self)
  def isUnicodeIdentifierStart: Boolean = Character.isUnicodeIdentifierStart(self)
  def isUnicodeIdentifierPart: Boolean = Character.isUnicodeIdentifierPart(self)
  def isIdentifierIgnorable: Boolean = Character.isIdentifierIgnorable(self)
  def isMirrored: Boolean = Character.isMirrored(self)
  def isLower: Boolean = Character.isLowerCase(self)
  def isUpper: Boolean = Character.isUpperCase(self)
  def isTitleCase: Boolean = Character.isTitleCase(self)
  def toLower: Char = Character.toLowerCase(self)
  def toUpper: Char = Character.toUpperCase(self)
  def toTitleCase: Char = Character.toTitleCase(self)
  def getType: Int = Character.getType(self)
  def getNumericValue: Int = Character.getNumericValue(self)
  def getDirectionality: Byte = Character.getDirectionality(self)
  def reverseBytes: Char = Character.reverseBytes(self)
  override def toString(): String = "" + self
