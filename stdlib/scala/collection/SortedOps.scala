package scala.collection

/** The ranges of a collection that is sorted by keys of type `A`. */
trait SortedOps[A, +C]:
  def ordering: Ordering[A]
  def firstKey: A
  def lastKey: A

  /** The part from `from`, inclusive, to `until`, exclusive. `None` leaves that side open. */
  def rangeImpl(from: Option[A], until: Option[A]): C
  def rangeTo(to: A): C

  def range(from: A, until: A): C = rangeImpl(Some(from), Some(until))
  def rangeFrom(from: A): C = rangeImpl(Some(from), None)
  def rangeUntil(until: A): C = rangeImpl(None, Some(until))
  final def from(from: A): C = rangeFrom(from)
  final def until(until: A): C = rangeUntil(until)
