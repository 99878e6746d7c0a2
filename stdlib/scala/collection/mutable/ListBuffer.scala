package scala.collection
package mutable

/** A buffer for building a `List`. Since list cells are immutable it keeps the elements in a ring, and `toList`
  * copies.
  */
class ListBuffer[A]
    extends RingBuffer[A]
    with ReusableBuilder[A, immutable.List[A]]
    with SeqOps[A, ListBuffer, ListBuffer[A]]
    with collection.IndexedSeqOps[A, ListBuffer, ListBuffer[A]]:
  override def iterableFactory: SeqFactory[ListBuffer] = ListBuffer
  override protected def stringPrefix: String = "ListBuffer"
  override def iterator: Iterator[A] = new ListBufferIterator[A](this)

  override def apply(i: Int): A = if i < 0 || i >= length then throw Errors.badIndex(i) else super.apply(i)
  override def head: A = if isEmpty then throw Errors.exhausted() else apply(0)

  override def update(idx: Int, elem: A): Unit =
    super.update(idx, elem)
    mutationCount += 1

  def result(): immutable.List[A] = toList

object ListBuffer extends SeqFactory[ListBuffer]:
  def empty[A]: ListBuffer[A] = new ListBuffer[A]()
  def from[A](source: IterableOnce[A]): ListBuffer[A] = new ListBuffer[A]().addAll(source)
  def newBuilder[A]: Builder[A, ListBuffer[A]] = GrowableBuilder.into[A, ListBuffer[A]](empty[A])

private[mutable] final class ListBufferIterator[A](buffer: ListBuffer[A]) extends PositionIterator[A](0, buffer.length):
  private val expectedCount: Int = buffer.mutationCount

  def next(): A = buffer(advance(1))

  override def hasNext: Boolean =
    buffer.checkUnchangedSince(expectedCount)
    super.hasNext
