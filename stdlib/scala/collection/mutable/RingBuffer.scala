package scala.collection
package mutable

/** A buffer in a circular array whose length is a power of two, so that both ends grow and shrink in constant time. */
abstract class RingBuffer[A] private[mutable] () extends AbstractIndexedBuffer[A]:
  private var slots: Array[Any] = Slots.none
  private var start: Int = 0
  private var used: Int = 0

  final def length: Int = used

  def apply(idx: Int): A =
    if idx < 0 || idx >= used then throw Errors.outOfBounds(idx, used)
    slots(position(idx)).asInstanceOf[A]

  def update(idx: Int, elem: A): Unit =
    if idx < 0 || idx >= used then throw Errors.outOfBounds(idx, used)
    slots(position(idx)) = elem

  def addOne(elem: A): this.type =
    if used == slots.length then ensureSize(used + 1)
    mutationCount += 1
    slots(position(used)) = elem
    used += 1
    this

  def prepend(elem: A): this.type =
    if used == slots.length then ensureSize(used + 1)
    mutationCount += 1
    start = position(-1)
    slots(start) = elem
    used += 1
    this

  def insert(idx: Int, elem: A): Unit = insertAll(idx, Iterator.single[A](elem))

  def insertAll(idx: Int, elems: IterableOnce[A]): Unit =
    if idx < 0 || idx > used then throw Errors.outOfBounds(idx, insertionLimit)
    val added = Slots.of(elems)
    val count = added.length
    ensureSize(used + count)
    mutationCount += 1
    if idx < used - idx then
      move(0, -count, idx)
      start = position(-count)
    else move(idx, idx + count, used - idx)
    used += count
    var i = 0
    while i < count do
      slots(position(idx + i)) = added(i)
      i += 1

  def remove(idx: Int): A =
    if idx < 0 || idx >= used then throw Errors.outOfBounds(idx, used)
    val elem = apply(idx)
    remove(idx, 1)
    elem

  def remove(idx: Int, count: Int): Unit =
    checkRemoval(idx, count)
    if count > 0 then
      mutationCount += 1
      if idx < used - idx - count then
        move(0, count, idx)
        forget(0, count)
        start = position(count)
      else
        move(idx + count, idx, used - idx - count)
        forget(used - count, count)
      used -= count

  def clear(): Unit = remove(0, used)

  override def toList: immutable.List[A] = prependToList(immutable.Nil)

  def prependToList(xs: immutable.List[A]): immutable.List[A] =
    var result = xs
    var i = used
    while i > 0 do
      i -= 1
      result = new immutable.::[A](slots(position(i)).asInstanceOf[A], result)
    result

  def trimToSize(): Unit =
    val elems = ArrayBuffer.from[A](this)
    slots = Slots.none
    start = 0
    used = 0
    addAll(elems)

  def ensureSize(hint: Int): Unit =
    if hint > slots.length then
      val grown = new Array[Any](Integer.highestOneBit(Math.max(hint - 1, 4)) * 2)
      val beforeWrap = Math.min(used, slots.length - start)
      System.arraycopy(slots, start, grown, 0, beforeWrap)
      System.arraycopy(slots, 0, grown, beforeWrap, used - beforeWrap)
      slots = grown
      start = 0

  /** The length that the message about a bad insertion point quotes. */
  protected def insertionLimit: Int = used

  protected final def takeFirst(): A =
    val elem = slots(start).asInstanceOf[A]
    slots(start) = null
    start = position(1)
    used -= 1
    elem

  private def position(index: Int): Int = (start + index) & (slots.length - 1)

  private def move(from: Int, to: Int, count: Int): Unit =
    var done = 0
    while done < count do
      val offset = if to < from then done else count - 1 - done
      slots(position(to + offset)) = slots(position(from + offset))
      done += 1

  private def forget(from: Int, count: Int): Unit =
    var i = from
    while i < from + count do
      slots(position(i)) = null
      i += 1
