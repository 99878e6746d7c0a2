package scala.collection

/** A sequence with fast `apply` and `length`. */
trait IndexedSeq[+A] extends Seq[A] with IndexedSeqOps[A, IndexedSeq, IndexedSeq[A]]:
  override def iterableFactory: SeqFactory[IndexedSeq] = IndexedSeq
  override protected def stringPrefix: String = "IndexedSeq"

object IndexedSeq extends SeqFactory.Delegate[IndexedSeq](immutable.IndexedSeq)

/** The operations that are faster by index than by traversal. */
trait IndexedSeqOps[+A, +CC[_], +C] extends SeqOps[A, CC, C]:
  def iterator: Iterator[A] = new IndexIterator[A](this, 0, 1)
  override def reverseIterator: Iterator[A] = new IndexIterator[A](this, length - 1, -1)
  override protected def reversed: Iterable[A] = new IteratorIterable[A](() => reverseIterator)
  override def view: IndexedSeqView[A] = IndexedSeqView.of[A](this)

  override def knownSize: Int = length
  override def isEmpty: Boolean = length == 0
  override def lengthCompare(len: Int): Int = Integer.compare(length, len)

  override def head: A = if isEmpty then throw noElement("head") else apply(0)
  override def last: A = if isEmpty then throw noElement("last") else apply(length - 1)
  override def headOption: Option[A] = if isEmpty then None else Some(apply(0))

  override def search[B >: A](elem: B, from: Int, to: Int)(implicit ord: Ordering[B]): Searching.SearchResult =
    var low = Math.max(from, 0)
    var high = Math.min(to, length)
    while low < high do
      val middle = low + (high - low - 1) / 2
      val order = ord.compare(elem, apply(middle))
      if order == 0 then return Searching.Found(middle)
      if order < 0 then high = middle else low = middle + 1
    Searching.InsertionPoint(low)

  private def noElement(operation: String): NoSuchElementException =
    new NoSuchElementException(operation + " of empty " + toIterable.collectionClassName)

/** The elements of `source` from the index `first` on, forwards or backwards. */
private[collection] final class IndexIterator[A](source: SeqOps[A, AnyConstr, Any], first: Int, step: Int)
    extends PositionIterator[A](0, source.length):
  def next(): A = source(first + advance(1) * step)
