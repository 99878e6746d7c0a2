package scala.math

import java.math.BigInteger
import scala.collection.immutable.NumericRange

/** An integer of any size. */
final class BigInt(val bigInteger: BigInteger) extends ScalaNumber with Ordered[BigInt]:
  def +(that: BigInt): BigInt = new BigInt(bigInteger.add(that.bigInteger))
  def -(that: BigInt): BigInt = new BigInt(bigInteger.subtract(that.bigInteger))
  def *(that: BigInt): BigInt = new BigInt(bigInteger.multiply(that.bigInteger))
  def /(that: BigInt): BigInt = new BigInt(bigInteger.divide(that.bigInteger))
  def %(that: BigInt): BigInt = new BigInt(bigInteger.remainder(that.bigInteger))
  def /%(that: BigInt): (BigInt, BigInt) = (this / that, this % that)
  def unary_- : BigInt = new BigInt(bigInteger.negate())
  def abs: BigInt = if signum < 0 then -this else this
  def signum: Int = bigInteger.signum()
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
  def bitLength: Int = bigInteger.bitLength()
  def bitCount: Int = bigInteger.bitCount()

  def until(end: BigInt, step: BigInt = BigInt(1)): NumericRange.Exclusive[BigInt] =
    NumericRange[BigInt](this, end, step)(using Numeric.BigIntIsIntegral)

  def to(end: BigInt, step: BigInt = BigInt(1)): NumericRange.Inclusive[BigInt] =
    NumericRange.inclusive[BigInt](this, end, step)(using Numeric.BigIntIsIntegral)

  def underlying: BigInteger = bigInteger
  def isWhole: Boolean = true
  def isValidLong: Boolean = bitLength < 64
  def isValidDouble: Boolean = bitLength <= 1024 && abs.bitLength - lowestSetBit <= 53 && !toDouble.isInfinity
  def isValidFloat: Boolean = isValidDouble && toFloat.toDouble == toDouble
  def intValue(): Int = bigInteger.intValue()
  def longValue(): Long = bigInteger.longValue()
  def floatValue(): Float = bigInteger.floatValue()
  def doubleValue(): Double = bigInteger.doubleValue()
  def charValue: Char = toChar
  def toByteArray: Array[Byte] = bigInteger.toByteArray()

  def compare(that: BigInt): Int = bigInteger.compareTo(that.bigInteger)

  override def equals(that: Any): Boolean = that match
    case other: BigInt => compare(other) == 0
    case other: BigDecimal => other.equals(this)
    case other: Double => isValidDouble && toDouble == other
    case other: Float => isValidFloat && toFloat == other
    case _ => equalsIntegral(that)

  override def hashCode(): Int = if isValidLong then toLong.## else bigInteger.hashCode()
  override def toString(): String = bigInteger.toString()
  def toString(radix: Int): String = bigInteger.toString(radix)

object BigInt:
  def apply(i: Int): BigInt = new BigInt(BigInteger.valueOf(i.toLong))
  def apply(l: Long): BigInt = new BigInt(BigInteger.valueOf(l))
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
