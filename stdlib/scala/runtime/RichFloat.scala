package scala.runtime

/** The methods of `Float` that are not operators of the JVM. */
final class RichFloat(val self: Float) extends AnyVal with Ordered[Float]:
  def compare(that: Float): Int = java.lang.Float.compare(self, that)
  def max(that: Float): Float = Math.max(self, that)
  def min(that: Float): Float = Math.min(self, that)
  def abs: Float = Math.abs(self)
  def signum: Int = Math.signum(self).toInt
  def sign: Float = Math.signum(self)
  def round: Int = Math.round(self)
  def ceil: Float = Math.ceil(self.toDouble).toFloat
  def floor: Float = Math.floor(self.toDouble).toFloat
  def toRadians: Float = Math.toRadians(self.toDouble).toFloat
  def toDegrees: Float = Math.toDegrees(self.toDouble).toFloat
  def isNaN: Boolean = self != self
  def isPosInfinity: Boolean = self == Float.PositiveInfinity
  def isNegInfinity: Boolean = self == Float.NegativeInfinity
  def isInfinity: Boolean = isPosInfinity || isNegInfinity
  def isFinite: Boolean = !isNaN && !isInfinity
  def isWhole: Boolean = isFinite && floor == self
  def isValidByte: Boolean = self.toByte.toDouble == self.toDouble
  def isValidShort: Boolean = self.toShort.toDouble == self.toDouble
  def isValidChar: Boolean = self.toChar.toDouble == self.toDouble
  def isValidInt: Boolean = self.toInt.toDouble == self.toDouble
  override def toString(): String = "" + self
