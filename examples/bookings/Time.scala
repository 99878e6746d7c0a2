package bookings

type Hour = {h: Int with 0 <= h && h < 24}
type Minute = {m: Int with 0 <= m && m < 60}

/** Minutes since midnight; 1440 is the end of the day. */
type Time = {t: Int with 0 <= t && t <= 1440}

def time(hour: Hour, minute: Minute): {t: Time with t == hour * 60 + minute} = hour * 60 + minute

def show(time: Time): String = f"${time / 60}%02d:${time % 60}%02d"

/** A stretch of the day, which cannot be empty or run backwards. */
case class Slot(from: Time, until: Time with from < until):
  def minutes: {n: Int with 0 < n && n <= 1440} = until - from

  def overlaps(other: Slot): Boolean = from < other.until && other.from < until

  override def toString: String = s"${show(from)}-${show(until)}"

object Slot:
  def between(from: Time, until: Time): Option[Slot] = if from < until then Some(Slot(from, until)) else None
