package scala.math

/** An order on `T` in which two values may be incomparable. */
trait PartialOrdering[T] extends Equiv[T]:
  def tryCompare(x: T, y: T): Option[Int]
  def lteq(x: T, y: T): Boolean

  def gteq(x: T, y: T): Boolean = lteq(y, x)
  def lt(x: T, y: T): Boolean = lteq(x, y) && !equiv(x, y)
  def gt(x: T, y: T): Boolean = gteq(x, y) && !equiv(x, y)
  def equiv(x: T, y: T): Boolean = lteq(x, y) && lteq(y, x)
  def reverse: PartialOrdering[T] = new PartialOrdering.Reversed[T](this)

object PartialOrdering:
  def apply[T](implicit ord: PartialOrdering[T]): PartialOrdering[T] = ord

  private final class Reversed[T](original: PartialOrdering[T]) extends PartialOrdering[T]:
    def tryCompare(x: T, y: T): Option[Int] = original.tryCompare(y, x)
    def lteq(x: T, y: T): Boolean = original.lteq(y, x)
    override def reverse: PartialOrdering[T] = original
