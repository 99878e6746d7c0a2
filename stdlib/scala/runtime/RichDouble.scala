package scala.runtime

/** The methods of `Double` that are not operators of the JVM. */
final class RichDouble(val self: Double) extends AnyVal with Ordered[Double]:
  def compare(that: Double): Int = java.lang.Double.compare(self, that)
  def max(that: Double): Double = Math.max(self, that)
  def min(that: Double): Double = Math.min(self, that)
  def abs: Double = Math.abs(self)
  def signum: Int = Math.signum(self).toInt
  def sign: Double = Math.signum(self)
  def round: Long = Math.round(self)
  def ceil: Double = Math.ceil(self)
  def floor: Double = Math.floor(self)
  def toRadians: Double = Math.toRadians(self)
  def toDegrees: Double = Math.toDegrees(self)
  def isNaN: Boolean = self != self
  def isPosInfinity: Boolean = self == Double.PositiveInfinity
  def isNegInfinity: Boolean = self == Double.NegativeInfinity
  def isInfinity: Boolean = isPosInfinity || isNegInfinity
  def isFinite: Boolean = !isNaN && !isInfinity
  def isWhole: Boolean = isFinite && floor == self
  def isValidByte: Boolean = self.toByte.toDouble == self
  def isValidShort: Boolean = self.toShort.toDouble == self
  def isValidChar: Boolean = self.toChar.toDouble == self
  def isValidInt: Boolean = self.toInt.toDouble == self
  override def toString(): String = "" + self
