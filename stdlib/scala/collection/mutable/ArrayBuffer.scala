package scala.collection
package mutable

/** A buffer in an array that doubles when it is full. */
class ArrayBuffer[A](initialSize: Int)
    extends AbstractIndexedBuffer[A]
    with SeqOps[A, ArrayBuffer, ArrayBuffer[A]]
    with collection.IndexedSeqOps[A, ArrayBuffer, ArrayBuffer[A]]:
  private var slots: Array[Any] = if initialSize <= 0 then Slots.none else new Array[Any](initialSize)
  private var used: Int = 0

  def this() = this(0)

  override def iterableFactory: SeqFactory[ArrayBuffer] = ArrayBuffer
  override protected def stringPrefix: String = "ArrayBuffer"
  override def iterator: Iterator[A] = new ArrayBufferIterator[A](this, slots)

  def length: Int = used

  def apply(n: Int): A =
    if n < 0 || n >= used then throw Errors.outOfBounds(n, used)
    slots(n).asInstanceOf[A]

  def update(index: Int, elem: A): Unit =
    if index < 0 || index >= used then throw Errors.outOfBounds(index, used)
    mutationCount += 1
    slots(index) = elem

  override def foreach[U](f: A => U): Unit =
    val expectedCount = mutationCount
    var i = 0
    while i < used do
      f(slots(i).asInstanceOf[A])
      checkUnchangedSince(expectedCount)
      i += 1

  override def map[B](f: A => B): ArrayBuffer[B] =
    val result = new ArrayBuffer[B](used)
    val it = new ArrayBufferIterator[A](this, slots)
    while it.hasNext do result.addOne(f(it.next()))
    result

  override def filter(pred: A => Boolean): ArrayBuffer[A] =
    val kept = new ArrayBuffer[A]()
    val it = new ArrayBufferIterator[A](this, slots)
    while it.hasNext do
      val elem = it.next()
      if pred(elem) then kept.addOne(elem)
    kept

  def addOne(elem: A): this.type =
    if used == slots.length then sizeHint(used + 1)
    mutationCount += 1
    slots(used) = elem
    used += 1
    this

  override def addAll(elems: IterableOnce[A]): this.type =
    if elems.isInstanceOf[ArrayBuffer[?]] then
      insertAll(used, elems)
      this
    else
      if elems.knownSize > 0 then sizeHint(used + elems.knownSize)
      super.addAll(elems)

  def prepend(elem: A): this.type =
    insert(0, elem)
    this

  def insert(index: Int, elem: A): Unit =
    openGap(index, 1)
    slots(index) = elem

  def insertAll(index: Int, elems: IterableOnce[A]): Unit =
    val added = Slots.of(elems)
    openGap(index, added.length)
    System.arraycopy(added, 0, slots, index, added.length)

  def remove(index: Int): A =
    val elem = apply(index)
    remove(index, 1)
    elem

  def remove(index: Int, count: Int): Unit =
    checkRemoval(index, count)
    if count > 0 then
      mutationCount += 1
      System.arraycopy(slots, index + count, slots, index, used - index - count)
      Slots.clear(slots, used - count, used)
      used -= count

  def clear(): Unit = remove(0, used)

  def clearAndShrink(size: Int = 16): this.type =
    clear()
    if slots.length > size then slots = new Array[Any](Math.max(size, 0))
    this

  def sizeHint(size: Int): Unit =
    if size > slots.length then slots = Slots.resized(slots, Math.max(size, Math.max(slots.length * 2, 8)))

  def result(): this.type = this
  def trimToSize(): Unit = slots = toSlots

  private[collection] def toSlots: Array[Any] = Slots.resized(slots, used)

  private def openGap(index: Int, count: Int): Unit =
    if index < 0 then throw Errors.outOfBounds(index, used)
    if index > used then throw Errors.outOfBounds(index - 1, used)
    sizeHint(used + count)
    mutationCount += 1
    System.arraycopy(slots, index, slots, index + count, used - index)
    used += count

object ArrayBuffer extends SeqFactory[ArrayBuffer]:
  def empty[A]: ArrayBuffer[A] = new ArrayBuffer[A]()
  def newBuilder[A]: Builder[A, ArrayBuffer[A]] = GrowableBuilder.into[A, ArrayBuffer[A]](empty[A])

  def from[A](source: IterableOnce[A]): ArrayBuffer[A] =
    val buffer = empty[A]
    buffer.slots = Slots.of(source)
    buffer.used = buffer.slots.length
    buffer

/** Reads the array of a buffer, and notices if the buffer changes. */
private[mutable] final class ArrayBufferIterator[A](buffer: ArrayBuffer[A], slots: Array[Any])
    extends ArrayIterator[A](slots, buffer.length):
  private val expectedCount: Int = buffer.mutationCount

  override def hasNext: Boolean =
    buffer.checkUnchangedSince(expectedCount)
    super.hasNext
