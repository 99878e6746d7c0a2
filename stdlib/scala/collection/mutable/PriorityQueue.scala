package scala.collection
package mutable

/** A binary heap whose greatest element leaves first. Iteration follows the heap's array, not the priorities. */
class PriorityQueue[A](implicit val ord: Ordering[A])
    extends AbstractIterable[A]
    with Builder[A, PriorityQueue[A]]
    with java.io.Serializable
    with IterableOps[A, Iterable, PriorityQueue[A]]:
  /** Counts from 1, so that the children of `i` are `2 * i` and `2 * i + 1`. */
  private var heap: Array[Any] = new Array[Any](16)
  private var count: Int = 0

  override protected def className: String = "PriorityQueue"
  override protected def fromSpecific(coll: IterableOnce[A]): PriorityQueue[A] = PriorityQueue.from[A](coll)(using ord)
  override def knownSize: Int = count
  override def head: A = if count == 0 then throw new NoSuchElementException("queue is empty") else at(1)
  override def clone(): PriorityQueue[A] = fromSpecific(this)

  def length: Int = count
  def result(): PriorityQueue[A] = this
  def iterator: Iterator[A] = Iterator.tabulate[A](count)(i => at(i + 1))
  def reverseIterator: Iterator[A] = Iterator.tabulate[A](count)(i => at(count - i))
  def reverse: PriorityQueue[A] = PriorityQueue.from[A](reverseIterator)(using ord.reverse)
  def toQueue: Queue[A] = Queue.from[A](this)
  def enqueue(elems: A*): Unit = addAll(elems)
  def dequeueAll[A1 >: A]: immutable.Seq[A1] = immutable.ArraySeq.untagged.fill[A1](count)(dequeue())

  def clear(): Unit =
    Slots.clear(heap, 1, count + 1)
    count = 0

  def addOne(elem: A): this.type =
    store(elem)
    siftUp(count)
    this

  override def addAll(elems: IterableOnce[A]): this.type =
    val first = count + 1
    val it = elems.iterator
    while it.hasNext do store(it.next())
    restore(first)
    this

  def dequeue(): A =
    if count == 0 then throw new NoSuchElementException("no element to remove from heap")
    val greatest = at(1)
    heap(1) = heap(count)
    heap(count) = null
    count -= 1
    if count > 1 then siftDown(1)
    greatest

  def mapInPlace(f: A => A): this.type =
    Iterator.range(1, count + 1).foreach[Unit](i => heap(i) = f(at(i)))
    restore(1)
    this

  private def at(index: Int): A = heap(index).asInstanceOf[A]

  private def store(elem: A): Unit =
    count += 1
    if count == heap.length then heap = Slots.resized(heap, count * 2)
    heap(count) = elem

  /** Makes a heap again after elements were stored from `first` on: a few rise one by one, many have their ancestors
    * sink.
    */
  private def restore(first: Int): Unit =
    if first > 2 && count - first < 4 then
      var index = first
      while index <= count do
        siftUp(index)
        index += 1
    else
      var low = Math.max(first / 2, 1)
      var index = count / 2
      var high = index
      while index >= 1 do
        siftDown(index)
        index -= 1
        if index < low then
          high = Math.min(high / 2, index)
          index = high
          low = Math.max(low / 2, 1)

  private def siftUp(start: Int): Unit =
    val elem = at(start)
    var index = start
    while index > 1 && ord.lt(at(index / 2), elem) do
      heap(index) = heap(index / 2)
      index /= 2
    heap(index) = elem

  private def siftDown(start: Int): Unit =
    val elem = at(start)
    var index = start
    var sinking = true
    while sinking && 2 * index <= count do
      val left = 2 * index
      val child = if left < count && ord.lt(at(left), at(left + 1)) then left + 1 else left
      sinking = !ord.gteq(elem, at(child))
      if sinking then
        heap(index) = heap(child)
        index = child
    heap(index) = elem

object PriorityQueue extends SortedIterableFactory[PriorityQueue]:
  def from[A](it: IterableOnce[A])(implicit ord: Ordering[A]): PriorityQueue[A] =
    new PriorityQueue[A](using ord).addAll(it)
