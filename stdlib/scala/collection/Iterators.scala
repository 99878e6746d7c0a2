// The iterators behind the sources and transformations of `Iterator`. The common ones have a class each, for speed;
// the rest are a function handed to `PullIterator`.
package scala.collection

/** Calls `pull` for each element, until it returns `Absent`. */
private[collection] final class PullIterator[A](pull: () => Any) extends AbstractIterator[A]:
  private var pending: Any = null
  private var pulled: Boolean = false

  def hasNext: Boolean =
    if !pulled then
      pending = pull()
      pulled = true
    !Absent.is(pending)

  def next(): A =
    if !hasNext then throw Errors.exhausted()
    pulled = false
    pending.asInstanceOf[A]

/** The elements at the positions from `index` up to `end`, which are known beforehand. Slicing takes constant time. */
private[collection] abstract class PositionIterator[A](private var index: Int, private var end: Int)
    extends AbstractIterator[A]:
  override final def knownSize: Int = end - index
  def hasNext: Boolean = index < end

  /** Passes over `count` positions, and gives the first of them. */
  protected final def advance(count: Int): Int =
    if count > end - index then throw Errors.exhausted()
    index += count
    index - count

  /** How many elements `copyToArray` has to copy. */
  protected final def copyCount(room: Int, len: Int): Int = Math.max(Math.min(Math.min(room, len), knownSize), 0)

  override protected def sliceIterator(skip: Int, limit: Int): Iterator[A] =
    index += Math.min(skip, knownSize)
    if limit >= 0 && limit < knownSize then end = index + limit
    this

/** The first `length` elements of an array. */
private[collection] class ArrayIterator[A](array: Array[?], length: Int) extends PositionIterator[A](0, length):
  final def next(): A = array(advance(1)).asInstanceOf[A]

  override final def copyToArray[B >: A](xs: Array[B], start: Int, len: Int): Int =
    val count = copyCount(xs.length - start, len)
    Slots.copy[B](array, advance(count), xs, start, count)
    count

/** `f(0)` up to `f(length - 1)`. Unlike a `PositionIterator`, it computes the elements that it skips. */
private[collection] final class TabulateIterator[A](length: Int, f: Int => A) extends AbstractIterator[A]:
  private var index: Int = 0

  override def knownSize: Int = Math.max(length, 0) - index
  def hasNext: Boolean = index < length

  def next(): A =
    if index >= length then throw Errors.exhausted()
    index += 1
    f(index - 1)

/** `remaining` integers a `step` apart, or an endless run if `remaining` is negative. */
private[collection] final class CountingIterator(private var current: Int, step: Int, private var remaining: Long)
    extends AbstractIterator[Int]:
  override def knownSize: Int = if remaining < 0 || remaining > Int.MaxValue then -1 else remaining.toInt
  def hasNext: Boolean = remaining != 0

  def next(): Int =
    if remaining == 0 then throw Errors.exhausted()
    remaining -= 1
    current += step
    current - step

private[collection] final class IterateIterator[A](private var current: A, f: A => A) extends AbstractIterator[A]:
  private var started: Boolean = false

  def hasNext: Boolean = true

  def next(): A =
    if started then current = f(current) else started = true
    current

private[collection] final class MapIterator[A, B](source: Iterator[A], f: A => B) extends AbstractIterator[B]:
  override def knownSize: Int = source.knownSize
  def hasNext: Boolean = source.hasNext
  def next(): B = f(source.next())

/** The elements for which `p` gives `wanted`. */
private[collection] final class FilterIterator[A](source: Iterator[A], p: A => Boolean, wanted: Boolean)
    extends AbstractIterator[A]:
  private var pending: Any = null
  private var found: Boolean = false

  def hasNext: Boolean =
    while !found && source.hasNext do
      val elem = source.next()
      if p(elem) == wanted then
        pending = elem
        found = true
    found

  def next(): A =
    if !hasNext then throw Errors.exhausted()
    found = false
    pending.asInstanceOf[A]

private[collection] final class CollectIterator[A, B](source: Iterator[A], pf: PartialFunction[A, B])
    extends AbstractIterator[B]:
  private var pending: Any = Absent

  def hasNext: Boolean =
    while Absent.is(pending) && source.hasNext do pending = pf.applyOrElse[A, Any](source.next(), Absent)
    !Absent.is(pending)

  def next(): B =
    if !hasNext then throw Errors.exhausted()
    val elem = pending
    pending = Absent
    elem.asInstanceOf[B]

private[collection] final class FlatMapIterator[A, B](source: Iterator[A], f: A => IterableOnce[B])
    extends AbstractIterator[B]:
  private var current: Iterator[B] = Iterator.empty[B]
  private var found: Boolean = false

  def hasNext: Boolean =
    if !found then
      found = current.hasNext
      while !found && source.hasNext do
        current = f(source.next()).iterator
        found = current.hasNext
    found

  def next(): B =
    if !hasNext then throw Errors.exhausted()
    found = false
    current.next()

private[collection] final class ZipIterator[A, B](left: Iterator[A], right: Iterator[B])
    extends AbstractIterator[(A, B)]:
  override def knownSize: Int = Math.min(left.knownSize, right.knownSize)
  def hasNext: Boolean = left.hasNext && right.hasNext
  def next(): (A, B) = (left.next(), right.next())

private[collection] final class NumberingIterator[A](source: Iterator[A]) extends AbstractIterator[(A, Int)]:
  private var index: Int = -1

  override def knownSize: Int = source.knownSize
  def hasNext: Boolean = source.hasNext

  def next(): (A, Int) =
    val elem = source.next()
    index += 1
    (elem, index)

/** Skips `toSkip` elements on first use, then yields at most `remaining`, or all if that is negative. */
private[collection] final class SliceIterator[A](
    source: Iterator[A],
    private var toSkip: Int,
    private var remaining: Int
) extends AbstractIterator[A]:
  override def knownSize: Int =
    val known = source.knownSize
    if known < 0 then -1
    else if remaining < 0 then Math.max(known - toSkip, 0)
    else Math.min(Math.max(known - toSkip, 0), remaining)

  def hasNext: Boolean =
    if remaining == 0 then false
    else
      skipAhead()
      source.hasNext

  def next(): A =
    if remaining == 0 then throw Errors.exhausted()
    skipAhead()
    if remaining > 0 then remaining -= 1
    source.next()

  override protected def sliceIterator(skip: Int, limit: Int): Iterator[A] =
    if toSkip + skip < 0 then new SliceIterator[A](this, skip, limit)
    else
      toSkip += skip
      if remaining >= 0 then remaining = Math.max(remaining - skip, 0)
      if limit >= 0 && (remaining < 0 || limit < remaining) then remaining = limit
      this

  private def skipAhead(): Unit =
    while toSkip > 0 && source.hasNext do
      source.next()
      toSkip -= 1
    toSkip = 0

/** `current` and then a queue of parts that are evaluated when reached. A part that is itself a concatenation is
  * spliced into the queue, so neither left nor right nesting deepens the stack.
  */
private[collection] final class ConcatIterator[A](private var current: Iterator[A]) extends AbstractIterator[A]:
  private var first: ConcatPart[A] = null
  private var last: ConcatPart[A] = null

  override def concat[B >: A](xs: => IterableOnce[B]): Iterator[B] =
    val part = new ConcatPart[A](() => xs.iterator.asInstanceOf[Iterator[A]])
    if first == null then first = part else last.following = part
    last = part
    this

  def hasNext: Boolean =
    var found = current.hasNext
    while !found && first != null do
      advance()
      found = current.hasNext
    found

  def next(): A = if hasNext then current.next() else throw Errors.exhausted()

  private def advance(): Unit =
    val part = first
    first = part.following
    current = part.start()
    while current.isInstanceOf[ConcatIterator[?]] do
      val nested = current.asInstanceOf[ConcatIterator[A]]
      current = nested.current
      if nested.first != null then
        if first == null then last = nested.last
        nested.last.following = first
        first = nested.first

private[collection] final class ConcatPart[A](val start: () => Iterator[A]):
  var following: ConcatPart[A] = null
