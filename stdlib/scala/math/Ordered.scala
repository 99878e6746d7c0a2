package scala.math

/** A class whose values have one natural order. */
trait Ordered[A] extends Any with Comparable[A]:
  def compare(that: A): Int

  def <(that: A): Boolean = compare(that) < 0
  def >(that: A): Boolean = compare(that) > 0
  def <=(that: A): Boolean = compare(that) <= 0
  def >=(that: A): Boolean = compare(that) >= 0
  def compareTo(that: A): Int = compare(that)

object Ordered:
  implicit def orderingToOrdered[T](x: T)(implicit ord: Ordering[T]): Ordered[T] = new Ordered[T]:
    def compare(that: T): Int = ord.compare(x, that)
