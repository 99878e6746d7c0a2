package scala.concurrent.duration

/** The names of the units, after a number. */
final class DurationConversions(in: TimeUnit => FiniteDuration):
  def nanoseconds: FiniteDuration = in(NANOSECONDS)
  def nanosecond: FiniteDuration = nanoseconds
  def nanos: FiniteDuration = nanoseconds
  def microseconds: FiniteDuration = in(MICROSECONDS)
  def microsecond: FiniteDuration = microseconds
  def micros: FiniteDuration = microseconds
  def milliseconds: FiniteDuration = in(MILLISECONDS)
  def millisecond: FiniteDuration = milliseconds
  def millis: FiniteDuration = milliseconds
  def milli: FiniteDuration = milliseconds
  def seconds: FiniteDuration = in(SECONDS)
  def second: FiniteDuration = seconds
  def minutes: FiniteDuration = in(MINUTES)
  def minute: FiniteDuration = minutes
  def hours: FiniteDuration = in(HOURS)
  def hour: FiniteDuration = hours
  def days: FiniteDuration = in(DAYS)
  def day: FiniteDuration = days
