package scala.math

import java.math.{BigDecimal as Decimal, MathContext}
import scala.collection.immutable.{NumericRange, Range}

/** A decimal number of any size. Arithmetic rounds to the precision of the left operand's `mc`. */
final class BigDecimal(val bigDecimal: Decimal, val mc: MathContext) extends ScalaNumber with Ordered[BigDecimal]:
  def this(bigDecimal: Decimal) = this(bigDecimal, BigDecimal.defaultMathContext)

  private def derived(value: Decimal): BigDecimal = new BigDecimal(value, mc)

  def +(that: BigDecimal): BigDecimal = derived(bigDecimal.add(that.bigDecimal, mc))
  def -(that: BigDecimal): BigDecimal = derived(bigDecimal.subtract(that.bigDecimal, mc))
  def *(that: BigDecimal): BigDecimal = derived(bigDecimal.multiply(that.bigDecimal, mc))
  def /(that: BigDecimal): BigDecimal = derived(bigDecimal.divide(that.bigDecimal, mc))
  def %(that: BigDecimal): BigDecimal = remainder(that)
  def /%(that: BigDecimal): (BigDecimal, BigDecimal) = (quot(that), remainder(that))
  def quot(that: BigDecimal): BigDecimal = derived(bigDecimal.divideToIntegralValue(that.bigDecimal, mc))
  def remainder(that: BigDecimal): BigDecimal = derived(bigDecimal.remainder(that.bigDecimal, mc))

  def until(end: BigDecimal, step: BigDecimal): NumericRange.Exclusive[BigDecimal] = Range.BigDecimal(this, end, step)

  def to(end: BigDecimal, step: BigDecimal): NumericRange.Inclusive[BigDecimal] =
    Range.BigDecimal.inclusive(this, end, step)

  def until(end: BigDecimal): Range.Partial[BigDecimal, NumericRange.Exclusive[BigDecimal]] =
    new Range.Partial[BigDecimal, NumericRange.Exclusive[BigDecimal]](step => until(end, step))

  def to(end: BigDecimal): Range.Partial[BigDecimal, NumericRange.Inclusive[BigDecimal]] =
    new Range.Partial[BigDecimal, NumericRange.Inclusive[BigDecimal]](step => to(end, step))

  def pow(n: Int): BigDecimal = derived(bigDecimal.pow(n, mc))
  def unary_- : BigDecimal = derived(bigDecimal.negate(mc))
  def abs: BigDecimal = if signum < 0 then -this else this
  def signum: Int = bigDecimal.signum()
  def sign: BigDecimal = BigDecimal(signum)
  def min(that: BigDecimal): BigDecimal = if compare(that) <= 0 then this else that
  def max(that: BigDecimal): BigDecimal = if compare(that) >= 0 then this else that

  def precision: Int = bigDecimal.precision()
  def scale: Int = bigDecimal.scale()
  def ulp: BigDecimal = derived(bigDecimal.ulp())
  def round(context: MathContext): BigDecimal = derived(bigDecimal.round(context))
  def rounded: BigDecimal = round(mc)
  def apply(context: MathContext): BigDecimal = new BigDecimal(bigDecimal.round(context), context)
  def setScale(scale: Int): BigDecimal = derived(bigDecimal.setScale(scale))

  def setScale(scale: Int, mode: BigDecimal.RoundingMode.Value): BigDecimal =
    derived(bigDecimal.setScale(scale, java.math.RoundingMode.valueOf(mode.id)))

  def underlying: Decimal = bigDecimal
  def isWhole: Boolean = scale <= 0 || bigDecimal.stripTrailingZeros().scale() <= 0
  def isValidLong: Boolean = compare(BigDecimal(toLong)) == 0
  def isDecimalDouble: Boolean = toDouble.isFinite && compare(BigDecimal.decimal(toDouble)) == 0
  def isExactDouble: Boolean = toDouble.isFinite && bigDecimal.compareTo(new Decimal(toDouble)) == 0
  def isBinaryDouble: Boolean = toDouble.isFinite && bigDecimal.compareTo(new Decimal(toDouble, mc)) == 0
  def isDecimalFloat: Boolean = toFloat.isFinite && compare(BigDecimal.decimal(toFloat)) == 0
  def isExactFloat: Boolean = toFloat.isFinite && bigDecimal.compareTo(new Decimal(toFloat.toDouble)) == 0
  def isBinaryFloat: Boolean = toFloat.isFinite && bigDecimal.compareTo(new Decimal(toFloat.toDouble, mc)) == 0
  def intValue(): Int = bigDecimal.intValue()
  def longValue(): Long = bigDecimal.longValue()
  def floatValue(): Float = bigDecimal.floatValue()
  def doubleValue(): Double = bigDecimal.doubleValue()
  def toByteExact: Byte = bigDecimal.byteValueExact()
  def toShortExact: Short = bigDecimal.shortValueExact()
  def toIntExact: Int = bigDecimal.intValueExact()
  def toLongExact: Long = bigDecimal.longValueExact()
  def toBigInt: BigInt = new BigInt(bigDecimal.toBigInteger())
  def toBigIntExact: Option[BigInt] = if isWhole then Some(toBigInt) else None

  def compare(that: BigDecimal): Int = bigDecimal.compareTo(that.bigDecimal)

  override def equals(that: Any): Boolean = that match
    case other: BigDecimal => compare(other) == 0
    case other: BigInt => bigDecimal.compareTo(new Decimal(other.bigInteger)) == 0
    case other: Double => toDouble == other && isDecimalDouble
    case other: Float => toFloat == other && toDouble == other.toDouble && isDecimalDouble
    case _ => equalsIntegral(that)

  /** Equal numbers of other classes hash alike, short of integers too long to expand. */
  override def hashCode(): Int =
    if isWhole && precision - scale < BigDecimal.DigitsHashedAsInteger then toBigInt.hashCode()
    else if isDecimalDouble then toDouble.##
    else
      val shortest = bigDecimal.stripTrailingZeros()
      scala.util.hashing.MurmurHash3.mixLast(shortest.unscaledValue().hashCode(), shortest.scale())

  override def toString(): String = bigDecimal.toString()

object BigDecimal:
  private final val DigitsHashedAsInteger = 4934

  val defaultMathContext: MathContext = MathContext.DECIMAL128

  object RoundingMode extends Enumeration:
    type RoundingMode = Value
    val UP: Value = Value("UP")
    val DOWN: Value = Value("DOWN")
    val CEILING: Value = Value("CEILING")
    val FLOOR: Value = Value("FLOOR")
    val HALF_UP: Value = Value("HALF_UP")
    val HALF_DOWN: Value = Value("HALF_DOWN")
    val HALF_EVEN: Value = Value("HALF_EVEN")
    val UNNECESSARY: Value = Value("UNNECESSARY")

  def apply(i: Int): BigDecimal = apply(i.toLong)
  def apply(l: Long): BigDecimal = new BigDecimal(Decimal.valueOf(l), defaultMathContext)
  def apply(d: Double): BigDecimal = decimal(d)
  def apply(x: String): BigDecimal = exact(x)
  def apply(x: BigInt): BigDecimal = exact(new Decimal(x.bigInteger))
  def apply(x: Decimal): BigDecimal = new BigDecimal(x, defaultMathContext)
  def apply(i: Int, mc: MathContext): BigDecimal = apply(i).apply(mc)
  def apply(l: Long, mc: MathContext): BigDecimal = apply(l).apply(mc)
  def apply(d: Double, mc: MathContext): BigDecimal = decimal(d).apply(mc)
  def apply(x: String, mc: MathContext): BigDecimal = apply(x).apply(mc)
  def apply(x: BigInt, mc: MathContext): BigDecimal = apply(x).apply(mc)
  def apply(unscaledVal: Long, scale: Int): BigDecimal = apply(BigInt(unscaledVal), scale)
  def apply(unscaledVal: BigInt, scale: Int): BigDecimal = exact(new Decimal(unscaledVal.bigInteger, scale))
  def apply(unscaledVal: Long, scale: Int, mc: MathContext): BigDecimal = apply(unscaledVal, scale).apply(mc)
  def apply(unscaledVal: BigInt, scale: Int, mc: MathContext): BigDecimal = apply(unscaledVal, scale).apply(mc)

  /** The number that `d` prints as. */
  def decimal(d: Double): BigDecimal = exact(java.lang.Double.toString(d))
  def decimal(f: Float): BigDecimal = exact(java.lang.Float.toString(f))
  def decimal(l: Long): BigDecimal = apply(l)
  def valueOf(d: Double): BigDecimal = decimal(d)

  /** The number that the bits of `d` stand for, to the default precision. */
  def binary(d: Double): BigDecimal = exact(d).apply(defaultMathContext)

  /** `x` with the default precision, or more if its digits need it. */
  def exact(x: Decimal): BigDecimal =
    if x.precision() <= defaultMathContext.getPrecision() then apply(x)
    else new BigDecimal(x, new MathContext(x.precision(), java.math.RoundingMode.HALF_EVEN))

  def exact(s: String): BigDecimal = exact(new Decimal(s))
  def exact(d: Double): BigDecimal = exact(new Decimal(d))

  implicit def int2bigDecimal(i: Int): BigDecimal = apply(i)
  implicit def long2bigDecimal(l: Long): BigDecimal = apply(l)
  implicit def double2bigDecimal(d: Double): BigDecimal = decimal(d)
  implicit def javaBigDecimal2bigDecimal(d: Decimal): BigDecimal = if d == null then null else apply(d)
