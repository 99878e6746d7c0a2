package scala.math

/** A class whose values have one natural order, in which two of them may be incomparable. */
trait PartiallyOrdered[+A] extends Any:
  type AsPartiallyOrdered[B] = B => PartiallyOrdered[B]

  def tryCompareTo[B >: A: AsPartiallyOrdered](that: B): Option[Int]

  def <[B >: A: AsPartiallyOrdered](that: B): Boolean = tryCompareTo[B](that).exists(_ < 0)
  def >[B >: A: AsPartiallyOrdered](that: B): Boolean = tryCompareTo[B](that).exists(_ > 0)
  def <=[B >: A: AsPartiallyOrdered](that: B): Boolean = tryCompareTo[B](that).exists(_ <= 0)
  def >=[B >: A: AsPartiallyOrdered](that: B): Boolean = tryCompareTo[B](that).exists(_ >= 0)
