package scala.math

import java.math.BigInteger
import scala.collection.immutable.NumericRange

/** An integer of any size. One that fits a `Long` has null for `large`; `small` is always the low 64 bits. */
final class BigInt private (private val small: Long, private val large: BigInteger)
    extends ScalaNumber
    with Ordered[BigInt]:
  def this(bigInteger: BigInteger) =
    this(bigInteger.longValue(), if bigInteger.bitLength() < 64 then null else bigInteger)

  def bigInteger: BigInteger = if isValidLong then BigInteger.valueOf(small) else large

  def +(that: BigInt): BigInt =
    if bothFit(that, 62) then BigInt(small + that.small) else new BigInt(bigInteger.add(that.bigInteger))

  def -(that: BigInt): BigInt =
    if bothFit(that, 62) then BigInt(small - that.small) else new BigInt(bigInteger.subtract(that.bigInteger))

  def *(that: BigInt): BigInt =
    if bothFit(that, 63) && bitLength + that.bitLength < 63 then BigInt(small * that.small)
    else new BigInt(bigInteger.multiply(that.bigInteger))

  def /(that: BigInt): BigInt =
    if bothFit(that, 63) && small != Long.MinValue then BigInt(small / that.small)
    else new BigInt(bigInteger.divide(that.bigInteger))

  def %(that: BigInt): BigInt =
    if bothFit(that, 63) then BigInt(small % that.small) else new BigInt(bigInteger.remainder(that.bigInteger))

  def /%(that: BigInt): (BigInt, BigInt) = (this / that, this % that)
  def unary_- : BigInt = BigInt(0) - this
  def abs: BigInt = if signum < 0 then -this else this
  def signum: Int = if isValidLong then java.lang.Long.signum(small) else large.signum()
  def sign: BigInt = BigInt(signum)
  def min(that: BigInt): BigInt = if compare(that) <= 0 then this else that
  def max(that: BigInt): BigInt = if compare(that) >= 0 then this else that
  def pow(exp: Int): BigInt = new BigInt(bigInteger.pow(exp))
  def gcd(that: BigInt): BigInt = new BigInt(bigInteger.gcd(that.bigInteger))
  def mod(that: BigInt): BigInt = new BigInt(bigInteger.mod(that.bigInteger))
  def modPow(exp: BigInt, m: BigInt): BigInt = new BigInt(bigInteger.modPow(exp.bigInteger, m.bigInteger))
  def modInverse(m: BigInt): BigInt = new BigInt(bigInteger.modInverse(m.bigInteger))
  def isProbablePrime(certainty: Int): Boolean = bigInteger.isProbablePrime(certainty)

  def <<(n: Int): BigInt = new BigInt(bigInteger.shiftLeft(n))
  def >>(n: Int): BigInt = new BigInt(bigInteger.shiftRight(n))
  def &(that: BigInt): BigInt = new BigInt(bigInteger.and(that.bigInteger))
  def |(that: BigInt): BigInt = new BigInt(bigInteger.or(that.bigInteger))
  def ^(that: BigInt): BigInt = new BigInt(bigInteger.xor(that.bigInteger))
  def &~(that: BigInt): BigInt = this & ~that
  def unary_~ : BigInt = new BigInt(bigInteger.not())
  def testBit(n: Int): Boolean = bigInteger.testBit(n)
  def setBit(n: Int): BigInt = new BigInt(bigInteger.setBit(n))
  def clearBit(n: Int): BigInt = new BigInt(bigInteger.clearBit(n))
  def flipBit(n: Int): BigInt = new BigInt(bigInteger.flipBit(n))
  def lowestSetBit: Int = bigInteger.getLowestSetBit()
  def bitCount: Int = bigInteger.bitCount()

  def bitLength: Int =
    if isValidLong then 64 - java.lang.Long.numberOfLeadingZeros(small ^ (small >> 63)) else large.bitLength()

  def until(end: BigInt, step: BigInt = BigInt(1)): NumericRange.Exclusive[BigInt] =
    NumericRange[BigInt](this, end, step)(using Numeric.BigIntIsIntegral)

  def to(end: BigInt, step: BigInt = BigInt(1)): NumericRange.Inclusive[BigInt] =
    NumericRange.inclusive[BigInt](this, end, step)(using Numeric.BigIntIsIntegral)

  def underlying: BigInteger = bigInteger
  def isWhole: Boolean = true
  def isValidLong: Boolean = large == null
  def isValidDouble: Boolean = bitLength <= 1024 && abs.bitLength - lowestSetBit <= 53 && !toDouble.isInfinity
  def isValidFloat: Boolean = isValidDouble && toFloat.toDouble == toDouble
  def intValue(): Int = small.toInt
  def longValue(): Long = small
  def floatValue(): Float = bigInteger.floatValue()
  def doubleValue(): Double = bigInteger.doubleValue()
  def charValue: Char = toChar
  def toByteArray: Array[Byte] = bigInteger.toByteArray()

  def compare(that: BigInt): Int =
    if bothFit(that, 63) then java.lang.Long.compare(small, that.small) else bigInteger.compareTo(that.bigInteger)

  override def equals(that: Any): Boolean = that match
    case other: BigInt => compare(other) == 0
    case other: BigDecimal => other.equals(this)
    case other: Double => isValidDouble && toDouble == other
    case other: Float => isValidFloat && toFloat == other
    case _ => equalsIntegral(that)

  override def hashCode(): Int = if isValidLong then toLong.## else bigInteger.hashCode()
  override def toString(): String = if isValidLong then "" + small else large.toString()
  def toString(radix: Int): String = bigInteger.toString(radix)

  /** Whether both numbers are small, and need at most `bits` bits beside the sign. */
  private def bothFit(that: BigInt, bits: Int): Boolean =
    isValidLong && that.isValidLong && (small >> bits) == (small >> 63) && (that.small >> bits) == (that.small >> 63)

object BigInt:
  def apply(i: Int): BigInt = new BigInt(i.toLong, null)
  def apply(l: Long): BigInt = new BigInt(l, null)
  def apply(x: BigInteger): BigInt = new BigInt(x)
  def apply(x: String): BigInt = new BigInt(new BigInteger(x))
  def apply(x: String, radix: Int): BigInt = new BigInt(new BigInteger(x, radix))
  def apply(x: Array[Byte]): BigInt = new BigInt(new BigInteger(x))
  def apply(signum: Int, magnitude: Array[Byte]): BigInt = new BigInt(new BigInteger(signum, magnitude))
  def apply(numbits: Int, rnd: scala.util.Random): BigInt = new BigInt(new BigInteger(numbits, rnd.self))

  def probablePrime(bitLength: Int, rnd: scala.util.Random): BigInt =
    new BigInt(BigInteger.probablePrime(bitLength, rnd.self))

  implicit def int2bigInt(i: Int): BigInt = apply(i)
  implicit def long2bigInt(l: Long): BigInt = apply(l)
  implicit def javaBigInteger2bigInt(x: BigInteger): BigInt = if x == null then null else apply(x)
