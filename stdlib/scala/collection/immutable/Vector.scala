package scala.collection
package immutable

/** An indexed sequence with effectively constant-time access, update, slicing and growth at both ends. It is a
  * `prefix` and a `suffix` of at most 32 elements each, around a trie of leaves of exactly 32.
  */
final class Vector[+A] private[immutable] (prefix: Array[Any], leaves: LeafTrie, suffix: Array[Any])
    extends AbstractIndexedSeq[A]
    with java.io.Serializable
    with collection.IndexedSeqOps[A, Vector, Vector[A]]:
  override def iterableFactory: SeqFactory[Vector] = Vector
  override protected def className: String = "Vector"

  val length: Int = prefix.length + leaves.count * 32 + suffix.length

  override def size: Int = length
  override def isEmpty: Boolean = length == 0
  override def toVector: Vector[A] = this
  override def iterator: Iterator[A] = new VectorIterator[A](this)

  def apply(index: Int): A =
    if index < 0 || index >= length then throw outOfBounds(index)
    if index < prefix.length then prefix(index).asInstanceOf[A]
    else
      val offset = index - prefix.length
      chunk(offset >> 5)(offset & 31).asInstanceOf[A]

  override def head: A = if isEmpty then throw new NoSuchElementException("empty.head") else apply(0)
  override def last: A = if isEmpty then throw new NoSuchElementException("empty.tail") else apply(length - 1)
  override def tail: Vector[A] = if isEmpty then throw new UnsupportedOperationException("empty.tail") else drop(1)

  override def init: Vector[A] =
    if isEmpty then throw new UnsupportedOperationException("empty.init") else take(length - 1)

  override def updated[B >: A](index: Int, elem: B): Vector[B] =
    if index < 0 || index >= length then throw outOfBounds(index)
    val offset = index - prefix.length
    if offset < 0 then new Vector[B](Slots.updated(prefix, index, elem), leaves, suffix)
    else
      val changed = Slots.updated(chunk(offset >> 5), offset & 31, elem)
      if (offset >> 5) < leaves.count then new Vector[B](prefix, leaves.updated(offset >> 5, changed), suffix)
      else new Vector[B](prefix, leaves, changed)

  override def appended[B >: A](elem: B): Vector[B] =
    if suffix.length < 32 then new Vector[B](prefix, leaves, Slots.inserted(suffix, suffix.length, elem))
    else new Vector[B](prefix, leaves.appended(suffix), Slots.single(elem))

  override def prepended[B >: A](elem: B): Vector[B] =
    if prefix.length < 32 then new Vector[B](Slots.inserted(prefix, 0, elem), leaves, suffix)
    else new Vector[B](Slots.single(elem), leaves.prepended(prefix), suffix)

  override def appendedAll[B >: A](suffix: IterableOnce[B]): Vector[B] =
    if isEmpty then Vector.from[B](suffix)
    else if suffix.isInstanceOf[Vector[?]] && length < suffix.knownSize / 16 then
      suffix.asInstanceOf[Vector[B]].prependedAll[B](this)
    else extendedBy[B](suffix)

  override def prependedAll[B >: A](prefix: IterableOnce[B]): Vector[B] =
    val front = Vector.from[B](prefix)
    if front.length >= length / 16 then front.appendedAll[B](this)
    else front.foldRight[Vector[B]](this)((elem, rest) => rest.prepended[B](elem))

  override def take(n: Int): Vector[A] =
    val offset = n - prefix.length
    if n >= length then this
    else if n <= prefix.length then new Vector[A](Slots.none, LeafTrie.empty, Slots.slice(prefix, 0, n))
    else
      val lastChunk = (offset - 1) >> 5
      new Vector[A](prefix, leaves.slice(0, lastChunk), Slots.slice(chunk(lastChunk), 0, offset - lastChunk * 32))

  override def drop(n: Int): Vector[A] =
    val offset = n - prefix.length
    if n <= 0 then this
    else if n >= length then Vector.empty[A]
    else if offset <= 0 then new Vector[A](Slots.slice(prefix, n, prefix.length), leaves, suffix)
    else if (offset >> 5) >= leaves.count then
      new Vector[A](Slots.none, LeafTrie.empty, Slots.slice(suffix, offset & 31, suffix.length))
    else
      val firstChunk = offset >> 5
      new Vector[A](Slots.slice(chunk(firstChunk), offset & 31, 32), leaves.slice(firstChunk + 1, leaves.count), suffix)

  override def slice(from: Int, until: Int): Vector[A] = take(until).drop(from)

  override def foreach[U](f: A => U): Unit =
    var index = -1
    while index <= leaves.count do
      val elems = chunk(index)
      var i = 0
      while i < elems.length do
        f(elems(i).asInstanceOf[A])
        i += 1
      index += 1

  override def foldLeft[B](z: B)(op: (B, A) => B): B =
    var result = z
    var index = -1
    while index <= leaves.count do
      val elems = chunk(index)
      var i = 0
      while i < elems.length do
        result = op(result, elems(i).asInstanceOf[A])
        i += 1
      index += 1
    result

  override def map[B](f: A => B): Vector[B] =
    val mapping = f.asInstanceOf[Any => Any]
    new Vector[B](Slots.mapped(prefix, mapping), leaves.mapped(mapping), Slots.mapped(suffix, mapping))

  override def filter(pred: A => Boolean): Vector[A] =
    val kept = new VectorBuilder[A]()
    val it = new VectorIterator[A](this)
    while it.hasNext do
      val elem = it.next()
      if pred(elem) then kept.addOne(elem)
    kept.result()

  override def flatMap[B](f: A => IterableOnce[B]): Vector[B] =
    val result = new VectorBuilder[B]()
    val it = new VectorIterator[A](this)
    while it.hasNext do result.addAll(f(it.next()))
    result.result()

  override def collect[B](pf: PartialFunction[A, B]): Vector[B] =
    val result = new VectorBuilder[B]()
    val it = new VectorIterator[A](this)
    while it.hasNext do
      val found = pf.applyOrElse[A, Any](it.next(), Absent)
      if !Absent.is(found) then result.addOne(found.asInstanceOf[B])
    result.result()

  override def zipWithIndex: Vector[(A, Int)] =
    val it = new VectorIterator[A](this)
    Vector.tabulate[(A, Int)](length)(index => (it.next(), index))

  override def reverse: Vector[A] = Vector.tabulate[A](length)(index => apply(length - 1 - index))

  override def forall(p: A => Boolean): Boolean =
    var i = 0
    while i < length && p(apply(i)) do i += 1
    i == length

  override def exists(p: A => Boolean): Boolean =
    var i = 0
    while i < length && !p(apply(i)) do i += 1
    i < length

  override def contains[A1 >: A](elem: A1): Boolean = exists(other => other == elem)

  /** The prefix for -1, then the leaves, then the suffix. */
  private[immutable] def chunk(index: Int): Array[Any] =
    if index < 0 then prefix else if index < leaves.count then leaves(index) else suffix

  private def extendedBy[B](elems: IterableOnce[B]): Vector[B] =
    new VectorBuilder[B](prefix, leaves, suffix).addAll(elems).result()

  private def outOfBounds(index: Int): IndexOutOfBoundsException =
    if isEmpty then new IndexOutOfBoundsException("" + index + " is out of bounds (empty vector)")
    else Errors.outOfBounds(index, length)

object Vector extends SeqFactory[Vector]:
  private val nothing: Vector[Nothing] = new Vector[Nothing](Slots.none, LeafTrie.empty, Slots.none)

  def empty[A]: Vector[A] = nothing
  override def apply[A](elems: A*): Vector[A] = from[A](elems)
  def newBuilder[A]: mutable.Builder[A, Vector[A]] = new VectorBuilder[A]()

  def from[A](source: IterableOnce[A]): Vector[A] =
    val known = source.knownSize
    if source.isInstanceOf[Vector[?]] then source.asInstanceOf[Vector[A]]
    else if known >= 0 && known <= 32 then new Vector[A](Slots.of(source), LeafTrie.empty, Slots.none)
    else nothing.extendedBy[A](source)

  override def tabulate[A](n: Int)(f: Int => A): Vector[A] =
    val result = new VectorBuilder[A]()
    var index = 0
    while index < n do
      result.addOne(f(index))
      index += 1
    result.result()

/** Keeps the chunk that it is reading, which holds the elements from the position `first` on. */
private[immutable] final class VectorIterator[A](vector: Vector[A]) extends PositionIterator[A](0, vector.length):
  private var chunk: Array[Any] = vector.chunk(-1)
  private var first: Int = 0

  def next(): A =
    val offset = seek(advance(1))
    chunk(offset).asInstanceOf[A]

  override def copyToArray[B >: A](xs: Array[B], start: Int, len: Int): Int =
    val count = copyCount(xs.length - start, len)
    val position = advance(count)
    var copied = 0
    while copied < count do
      val offset = seek(position + copied)
      val run = Math.min(chunk.length - offset, count - copied)
      Slots.copy[B](chunk, offset, xs, start + copied, run)
      copied += run
    count

  /** Moves on to the chunk that holds `position`, and gives the offset there. */
  private def seek(position: Int): Int =
    if position - first >= chunk.length then
      val beyondPrefix = position - vector.chunk(-1).length
      chunk = vector.chunk(beyondPrefix >> 5)
      first = position - (beyondPrefix & 31)
    position - first
