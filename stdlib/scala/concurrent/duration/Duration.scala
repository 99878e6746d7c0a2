package scala.concurrent.duration

/** A length of time, which may be infinite. */
sealed abstract class Duration extends Ordered[Duration] with Serializable:
  def length: Long
  def unit: TimeUnit
  def isFinite: Boolean
  def unary_- : Duration

  /** The length in `unit`, with its fraction. */
  def toUnit(unit: TimeUnit): Double

  def toNanos: Long = unit.toNanos(length)
  def toMicros: Long = unit.toMicros(length)
  def toMillis: Long = unit.toMillis(length)
  def toSeconds: Long = unit.toSeconds(length)
  def toMinutes: Long = unit.toMinutes(length)
  def toHours: Long = unit.toHours(length)
  def toDays: Long = unit.toDays(length)

  def min(that: Duration): Duration = if this < that then this else that
  def max(that: Duration): Duration = if this > that then this else that

  def compare(that: Duration): Int =
    if isFinite && that.isFinite then toNanos.compare(that.toNanos) else toUnit(DAYS).compare(that.toUnit(DAYS))

object Duration:
  val Zero: FiniteDuration = new FiniteDuration(0, DAYS)
  val Inf: Infinite = new Infinite(Double.PositiveInfinity, "Duration.Inf")
  val MinusInf: Infinite = new Infinite(Double.NegativeInfinity, "Duration.MinusInf")

  def apply(length: Long, unit: TimeUnit): FiniteDuration = new FiniteDuration(length, unit)
  def apply(length: Double, unit: TimeUnit): FiniteDuration = fromNanos(Math.round(length * unit.toNanos(1)))

  /** In the coarsest unit that holds `nanos` exactly. */
  def fromNanos(nanos: Long): FiniteDuration =
    val unit = java.util.concurrent.TimeUnit.values().findLast(it => nanos % it.toNanos(1) == 0).get
    apply(nanos / unit.toNanos(1), unit)

  final class Infinite private[Duration] (size: Double, name: String) extends Duration:
    def length: Long = throw new IllegalArgumentException("length not allowed on infinite Durations")
    def unit: TimeUnit = throw new IllegalArgumentException("unit not allowed on infinite Durations")
    def isFinite: Boolean = false
    def unary_- : Duration = if this eq Inf then MinusInf else Inf
    def toUnit(unit: TimeUnit): Double = size
    override def toString(): String = name

final class FiniteDuration(val length: Long, val unit: TimeUnit) extends Duration:
  require(
    Math.abs(length) <= unit.convert(Long.MaxValue, NANOSECONDS),
    "Duration is limited to +-(2^63-1)ns (ca. 292 years)"
  )

  def isFinite: Boolean = true
  def toUnit(unit: TimeUnit): Double = toNanos.toDouble / unit.toNanos(1)
  def toCoarsest: FiniteDuration = if length == 0 then this else Duration.fromNanos(toNanos)

  def unary_- : FiniteDuration = Duration(-length, unit)
  def -(that: FiniteDuration): FiniteDuration = this + -that
  def *(factor: Long): FiniteDuration = Duration(Math.multiplyExact(length, factor), unit)
  def /(divisor: Long): FiniteDuration = Duration.fromNanos(toNanos / divisor)
  def /(that: Duration): Double = toUnit(NANOSECONDS) / that.toUnit(NANOSECONDS)
  def min(that: FiniteDuration): FiniteDuration = if this < that then this else that
  def max(that: FiniteDuration): FiniteDuration = if this > that then this else that

  /** The sum, in the finer of the two units. */
  def +(that: FiniteDuration): FiniteDuration =
    val finer = if unit.compareTo(that.unit) < 0 then unit else that.unit
    Duration(Math.addExact(finer.convert(length, unit), finer.convert(that.length, that.unit)), finer)

  override def equals(that: Any): Boolean = that match
    case other: FiniteDuration => toNanos == other.toNanos
    case _ => false

  override def hashCode(): Int = toNanos.toInt

  override def toString(): String =
    val plural = unit.name().toLowerCase(java.util.Locale.ROOT)
    "" + length + " " + (if length == 1 then plural.init else plural)

object FiniteDuration:
  def apply(length: Long, unit: TimeUnit): FiniteDuration = new FiniteDuration(length, unit)

  implicit object FiniteDurationIsOrdered extends Ordering[FiniteDuration]:
    def compare(x: FiniteDuration, y: FiniteDuration): Int = x.compare(y)
