package scala.collection
package immutable

/** A range over any integral type, such as `1L to 10L` or `'a' to 'z'`. */
sealed class NumericRange[T](val start: T, val end: T, val step: T, val isInclusive: Boolean)(implicit num: Integral[T])
    extends AbstractIndexedSeq[T]
    with java.io.Serializable:
  override protected def className: String = "NumericRange"

  override def isEmpty: Boolean = !reaches(start)
  lazy val length: Int = NumericRange.count[T](start, end, step, isInclusive)(using num)

  def apply(idx: Int): T =
    if idx < 0 || idx >= length then throw Errors.outOfBounds(idx, length)
    at(idx)

  override def iterator: Iterator[T] = new NumericRangeIterator[T](start, step, length, num)

  override def foreach[U](f: T => U): Unit =
    var current = start
    var left = length
    while left > 0 do
      f(current)
      current = num.plus(current, step)
      left -= 1

  override def head: T = if isEmpty then throw new NoSuchElementException("head of empty list") else start

  override def tail: NumericRange[T] =
    if isEmpty then throw new UnsupportedOperationException("tail of empty list") else drop(1)

  override def init: NumericRange[T] =
    if isEmpty then throw new UnsupportedOperationException("init of empty list")
    copy(start, num.minus(end, step), step)

  def by(newStep: T): NumericRange[T] = copy(start, end, newStep)

  def copy(start: T, end: T, step: T): NumericRange[T] =
    if isInclusive then NumericRange.inclusive[T](start, end, step)(using num)
    else NumericRange[T](start, end, step)(using num)

  override def take(n: Int): NumericRange[T] =
    if n <= 0 || isEmpty then NumericRange[T](start, start, step)(using num)
    else NumericRange.inclusive[T](start, at(Math.min(n, length) - 1), step)(using num)

  override def drop(n: Int): NumericRange[T] =
    if n <= 0 || isEmpty then this
    else if n >= length then NumericRange[T](end, end, step)(using num) else copy(at(n), end, step)

  override def reverse: NumericRange[T] =
    if isEmpty then this
    else if Integer.signum(num.compare(num.negate(step), num.zero)) == direction then
      throw new ArithmeticException("number type is unsigned, and .reverse requires a negative step")
    else NumericRange.inclusive[T](last, start, num.negate(step))(using num)

  override def min[B >: T](implicit ord: Ordering[B]): T =
    if !isNatural(ord) then super.min[B](using ord) else if direction > 0 then head else last

  override def max[B >: T](implicit ord: Ordering[B]): T =
    if !isNatural(ord) then super.max[B](using ord) else if direction > 0 then last else head

  /** By Gauss's formula, which halves whichever factor is even. */
  override def sum[B >: T](implicit numeric: Numeric[B]): B =
    if (numeric ne num) || length < 2 then super.sum[B](using numeric)
    else if length % 2 == 0 then num.times(num.fromInt(length / 2), num.plus(head, last))
    else num.times(num.fromInt(length), at(length / 2))

  def containsTyped(x: T): Boolean =
    num.compare(x, start) * direction >= 0 && reaches(x) && num.equiv(num.rem(num.minus(x, start), step), num.zero)

  override def contains[A1 >: T](x: A1): Boolean =
    if x != null && x.getClass == start.getClass then containsTyped(x.asInstanceOf[T]) else false

  override def toString: String =
    val stepped = if step == 1 then "" else " by " + step
    val bounds = "" + start + (if isInclusive then " to " else " until ") + end
    (if isEmpty then "empty " else "") + "NumericRange " + bounds + stepped

  private def isNatural(ord: AnyRef): Boolean =
    (ord eq num) || (num eq Numeric.LongIsIntegral) && (ord eq Ordering.Long)

  private def direction: Int = Integer.signum(num.compare(step, num.zero))
  private def at(index: Int): T = num.plus(start, num.times(step, num.fromInt(index)))

  /** Whether `value` is on the near side of `end`. */
  private def reaches(value: T): Boolean =
    val order = num.compare(value, end)
    if order == 0 then isInclusive else Integer.signum(order) != direction

object NumericRange:
  final class Inclusive[T](start: T, end: T, step: T)(implicit num: Integral[T])
      extends NumericRange[T](start, end, step, true)(using num):
    def exclusive: Exclusive[T] = new Exclusive[T](start, end, step)(using num)

  final class Exclusive[T](start: T, end: T, step: T)(implicit num: Integral[T])
      extends NumericRange[T](start, end, step, false)(using num):
    def inclusive: Inclusive[T] = new Inclusive[T](start, end, step)(using num)

  def apply[T](start: T, end: T, step: T)(implicit num: Integral[T]): Exclusive[T] =
    new Exclusive[T](start, end, step)(using num)

  def inclusive[T](start: T, end: T, step: T)(implicit num: Integral[T]): Inclusive[T] =
    new Inclusive[T](start, end, step)(using num)

  /** The number of elements. Divides before it subtracts, since `end - start` can overflow. */
  def count[T](start: T, end: T, step: T, isInclusive: Boolean)(implicit num: Integral[T]): Int =
    val direction = Integer.signum(num.compare(step, num.zero))
    if direction == 0 then throw new IllegalArgumentException("step cannot be 0.")
    if num.compare(start, end) * direction > 0 then return 0
    val wholeSteps = num.minus(num.quot(end, step), num.quot(start, step))
    val estimate = num.toDouble(wholeSteps)
    if estimate < 0 || estimate > Int.MaxValue then throw tooLong()
    var steps = num.toLong(wholeSteps)
    var reached = num.rem(start, step)
    val target = num.rem(end, step)
    if num.compare(reached, target) * direction > 0 then
      steps -= 1
      reached = num.minus(reached, step)
    else if num.compare(reached, num.zero) * direction < 0 &&
      num.compare(num.plus(reached, step), target) * direction <= 0
    then
      steps += 1
      reached = num.plus(reached, step)
    val total = if isInclusive || !num.equiv(reached, target) then steps + 1 else steps
    if total > Int.MaxValue then throw tooLong()
    total.toInt

  private def tooLong(): IllegalArgumentException = new IllegalArgumentException("More than Int.MaxValue elements.")

private[immutable] final class NumericRangeIterator[T](
    private var upcoming: T,
    step: T,
    private var remaining: Int,
    num: Integral[T]
) extends AbstractIterator[T]:
  override def knownSize: Int = remaining
  def hasNext: Boolean = remaining > 0

  def next(): T =
    if remaining == 0 then throw Errors.exhausted()
    val elem = upcoming
    remaining -= 1
    if remaining > 0 then upcoming = num.plus(elem, step)
    elem
