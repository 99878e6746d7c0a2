package scala.collection
package mutable

/** A double-ended queue. */
class ArrayDeque[A](initialSize: Int = 16)
    extends RingBuffer[A]
    with SeqOps[A, ArrayDeque, ArrayDeque[A]]
    with collection.IndexedSeqOps[A, ArrayDeque, ArrayDeque[A]]:
  ensureSize(initialSize)

  override def iterableFactory: SeqFactory[ArrayDeque] = ArrayDeque
  override protected def stringPrefix: String = "ArrayDeque"
  override protected def insertionLimit: Int = length + 1

  override def remove(idx: Int, count: Int): Unit =
    if count > 0 && (idx < 0 || idx >= length) then throw Errors.outOfBounds(idx, length)
    super.remove(idx, if count > 0 then Math.min(count, length - idx) else count)

  def removeHead(resizeInternalRepr: Boolean = false): A =
    if isEmpty then throw new NoSuchElementException("empty collection") else takeFirst()

  def removeLast(resizeInternalRepr: Boolean = false): A =
    if isEmpty then throw new NoSuchElementException("empty collection") else remove(length - 1)

  def removeHeadOption(resizeInternalRepr: Boolean = false): Option[A] = if isEmpty then None else Some(removeHead())
  def removeLastOption(resizeInternalRepr: Boolean = false): Option[A] = if isEmpty then None else Some(removeLast())

  def removeHeadWhile(f: A => Boolean): immutable.Seq[A] =
    val removed = new ListBuffer[A]()
    while nonEmpty && f(head) do removed.addOne(removeHead())
    removed.toList

  def removeLastWhile(f: A => Boolean): immutable.Seq[A] =
    val removed = new ListBuffer[A]()
    while nonEmpty && f(last) do removed.addOne(removeLast())
    removed.toList

  def removeAll(): immutable.Seq[A] = removeHeadWhile(_ => true)
  def removeAllReverse(): immutable.Seq[A] = removeLastWhile(_ => true)

  def removeAll(p: A => Boolean): immutable.Seq[A] =
    val parts = toList.partition(p)
    clear()
    addAll(parts._2)
    parts._1

  def clearAndShrink(size: Int = 16): this.type =
    clear()
    trimToSize()
    ensureSize(size)
    this

  def removeFirst(p: A => Boolean, from: Int = 0): Option[A] =
    val index = indexWhere(p, from)
    if index < 0 then None else Some(remove(index))

object ArrayDeque extends SeqFactory[ArrayDeque]:
  def empty[A]: ArrayDeque[A] = new ArrayDeque[A]()
  def from[A](source: IterableOnce[A]): ArrayDeque[A] = empty[A].addAll(source)
  def newBuilder[A]: Builder[A, ArrayDeque[A]] = GrowableBuilder.into[A, ArrayDeque[A]](empty[A])
