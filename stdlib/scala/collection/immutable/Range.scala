package scala.collection
package immutable

/** The integers from `start` towards `end`, a `step` apart, in constant space. */
sealed abstract class Range(val start: Int, val end: Int, val step: Int, val isInclusive: Boolean)
    extends AbstractIndexedSeq[Int]
    with java.io.Serializable:
  /** A range can hold more than `Int.MaxValue` elements. It then has no `length`, but can still be traversed. */
  private val elementCount: Long = Range.countElements(start, end, step, isInclusive)

  override protected def className: String = "Range"
  override final def isEmpty: Boolean = elementCount == 0
  override final def nonEmpty: Boolean = elementCount != 0
  override final def size: Int = length
  override final def knownSize: Int = if elementCount > Int.MaxValue then -1 else elementCount.toInt
  override final def iterator: Iterator[Int] = new CountingIterator(start, step, elementCount)

  final def length: Int =
    if elementCount > Int.MaxValue then
      throw new IllegalArgumentException(
        bounds + " by " + step + ": seqs cannot contain more than Int.MaxValue elements."
      )
    elementCount.toInt

  final def apply(idx: Int): Int =
    if idx < 0 || idx >= length then throw Errors.outOfBounds(idx, length)
    start + idx * step

  override final def head: Int = if isEmpty then throw emptyRange("head") else start
  override final def last: Int = if isEmpty then throw emptyRange("last") else at(elementCount - 1)
  override final def tail: Range = if isEmpty then throw emptyRange("tail") else drop(1)
  override final def init: Range = if isEmpty then throw emptyRange("init") else dropRight(1)

  final def by(step: Int): Range = Range.make(start, end, step, isInclusive)
  final def inclusive: Range = Range.make(start, end, step, true)

  override final def foreach[U](f: Int => U): Unit =
    var current = start
    var left = elementCount
    while left > 0 do
      f(current)
      current += step
      left -= 1

  override final def map[B](f: Int => B): IndexedSeq[B] =
    val result = new VectorBuilder[B]()
    val count = length
    var i = 0
    while i < count do
      result.addOne(f(start + i * step))
      i += 1
    result.result()

  override final def filter(pred: Int => Boolean): IndexedSeq[Int] =
    val kept = new VectorBuilder[Int]()
    for i <- this do if pred(i) then kept.addOne(i)
    kept.result()

  override final def count(p: Int => Boolean): Int =
    var total = 0
    for i <- this do if p(i) then total += 1
    total

  override final def toList: List[Int] =
    var result: List[Int] = Nil
    var index = length
    while index > 0 do
      index -= 1
      result = new ::[Int](start + index * step, result)
    result

  override final def flatMap[B](f: Int => IterableOnce[B]): IndexedSeq[B] =
    val result = new VectorBuilder[B]()
    for i <- this do result.addAll(f(i))
    result.result()

  override final def foldLeft[B](z: B)(op: (B, Int) => B): B =
    var result = z
    var index = 0L
    while index < elementCount do
      result = op(result, at(index))
      index += 1
    result

  override final def forall(p: Int => Boolean): Boolean = prefixCount(p) == elementCount

  override final def exists(p: Int => Boolean): Boolean =
    var index = 0L
    while index < elementCount && !p(at(index)) do index += 1
    index < elementCount

  final def contains(x: Int): Boolean =
    val offset = x.toLong - start
    offset % step == 0 && offset / step >= 0 && offset / step < elementCount

  override final def contains[B >: Int](elem: B): Boolean = elem match
    case x: Int => contains(x: Int)
    case _ => iterator.contains(elem)

  override final def take(n: Int): Range = takeCount(n.toLong)
  override final def drop(n: Int): Range = dropCount(n.toLong)
  override final def takeRight(n: Int): Range = if n <= 0 then emptyAt(start) else dropCount(elementCount - n)
  override final def dropRight(n: Int): Range = if n <= 0 then this else takeCount(elementCount - n)
  override final def takeWhile(p: Int => Boolean): Range = takeCount(prefixCount(p))
  override final def dropWhile(p: Int => Boolean): Range = dropPrefix(prefixCount(p))
  override final def splitAt(n: Int): (Range, Range) = (take(n), drop(n))

  override final def span(p: Int => Boolean): (Range, Range) =
    val count = prefixCount(p)
    (takeCount(count), dropPrefix(count))

  override final def slice(from: Int, until: Int): Range =
    if from <= 0 then take(until)
    else if until >= elementCount then drop(from)
    else if from >= until then emptyAt(at(from.toLong))
    else new Range.Inclusive(at(from.toLong), at(until - 1L), step)

  override final def reverse: Range = if isEmpty then this else new Range.Inclusive(last, start, -step)
  override final def distinct: Range = this
  override final def tails: Iterator[Range] = Iterator.tabulate[Range](length + 1)(n => drop(n))
  override final def inits: Iterator[Range] = Iterator.tabulate[Range](length + 1)(n => dropRight(n))

  override final def grouped(size: Int): Iterator[Range] =
    if size < 1 then
      throw new IllegalArgumentException("requirement failed: size=" + size + ", but size must be positive")
    Iterator.range(0, length, size).map[Range](from => slice(from, from + Math.min(size, length - from)))

  override final def sliding(size: Int, step: Int): Iterator[IndexedSeq[Int]] =
    indices.iterator.sliding[Int](size, step).map[Range](window => slice(window.head, window.last + 1))

  override final def sorted[B >: Int](implicit ord: Ordering[B]): IndexedSeq[Int] =
    if ord ne Ordering.Int then super.sorted[B](using ord) else if step > 0 then this else reverse

  override final def min[B >: Int](implicit ord: Ordering[B]): Int =
    if ord ne Ordering.Int then super.min[B](using ord) else if step > 0 then head else last

  override final def max[B >: Int](implicit ord: Ordering[B]): Int =
    if ord ne Ordering.Int then super.max[B](using ord) else if step > 0 then last else head

  override final def sum[B >: Int](implicit num: Numeric[B]): Int =
    if num ne Numeric.IntIsIntegral then iterator.sum[B](using num).asInstanceOf[Int]
    else if isEmpty then 0
    else (elementCount * (start.toLong + last) / 2).toInt

  override final def equals(that: Any): Boolean = that match
    case other: Range =>
      elementCount == other.elementCount && (isEmpty || start == other.start && last == other.last)
    case _ => super.equals(that)

  override final def hashCode: Int =
    if elementCount < 2 then super.hashCode else scala.util.hashing.MurmurHash3.rangeHash(start, step, last)

  override final def toString: String =
    val exact = isEmpty || (end.toLong - start) % step == 0
    val prefix = if isEmpty then "empty " else if exact then "" else "inexact "
    prefix + "Range " + bounds + (if step == 1 then "" else " by " + step)

  private def bounds: String = "" + start + (if isInclusive then " to " else " until ") + end
  private def at(index: Long): Int = start + index.toInt * step
  private def emptyAt(value: Int): Range = new Range.Exclusive(value, value, step)

  private def emptyRange(operation: String): NoSuchElementException =
    new NoSuchElementException(operation + " on empty Range")

  private def prefixCount(p: Int => Boolean): Long =
    var index = 0L
    while index < elementCount && p(at(index)) do index += 1
    index

  private def takeCount(n: Long): Range =
    if n <= 0 || isEmpty then emptyAt(start)
    else if n >= elementCount then this
    else new Range.Inclusive(start, at(n - 1), step)

  private def dropCount(n: Long): Range =
    if n <= 0 || isEmpty then this
    else if n >= elementCount then emptyAt(end)
    else Range.make(at(n), end, step, isInclusive)

  private def dropPrefix(n: Long): Range =
    if n == 0 then this else if n == elementCount then emptyAt(last) else new Range.Inclusive(at(n), last, step)

object Range:
  final class Inclusive(start: Int, end: Int, step: Int) extends Range(start, end, step, true)
  final class Exclusive(start: Int, end: Int, step: Int) extends Range(start, end, step, false)

  def apply(start: Int, end: Int): Exclusive = new Exclusive(start, end, 1)
  def apply(start: Int, end: Int, step: Int): Exclusive = new Exclusive(start, end, step)
  def inclusive(start: Int, end: Int): Inclusive = new Inclusive(start, end, 1)
  def inclusive(start: Int, end: Int, step: Int): Inclusive = new Inclusive(start, end, step)

  /** The number of elements, or -1 if it exceeds `Int.MaxValue`. */
  def count(start: Int, end: Int, step: Int, isInclusive: Boolean): Int = make(start, end, step, isInclusive).knownSize
  def count(start: Int, end: Int, step: Int): Int = count(start, end, step, false)

  /** A range that still lacks its step, such as `BigDecimal(0) to 1`. */
  final class Partial[T, U](f: T => U):
    def by(x: T): U = f(x)
    override def toString: String = "Range requires step"

  object Long:
    def apply(start: Long, end: Long, step: Long): NumericRange.Exclusive[Long] =
      NumericRange[Long](start, end, step)

    def inclusive(start: Long, end: Long, step: Long): NumericRange.Inclusive[Long] =
      NumericRange.inclusive[Long](start, end, step)

  object BigDecimal:
    def apply(start: BigDecimal, end: BigDecimal, step: BigDecimal): NumericRange.Exclusive[BigDecimal] =
      NumericRange[BigDecimal](start, end, step)(using Numeric.BigDecimalAsIfIntegral)

    def inclusive(start: BigDecimal, end: BigDecimal, step: BigDecimal): NumericRange.Inclusive[BigDecimal] =
      NumericRange.inclusive[BigDecimal](start, end, step)(using Numeric.BigDecimalAsIfIntegral)

  private def make(start: Int, end: Int, step: Int, isInclusive: Boolean): Range =
    if isInclusive then new Inclusive(start, end, step) else new Exclusive(start, end, step)

  private[collection] def countElements(start: Int, end: Int, step: Int, isInclusive: Boolean): Long =
    if step == 0 then throw new IllegalArgumentException("step cannot be 0.")
    val distance = if step > 0 then end.toLong - start else start.toLong - end
    val reach = if isInclusive then distance else distance - 1
    if reach < 0 then 0L else if step == 1 then reach + 1 else reach / Math.abs(step.toLong) + 1
