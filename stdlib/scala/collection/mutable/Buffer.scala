package scala.collection
package mutable

/** A sequence that can grow and shrink. The default is `ArrayBuffer`. */
trait Buffer[A] extends Seq[A] with Growable[A] with Shrinkable[A] with SeqOps[A, Buffer, Buffer[A]]:
  override def iterableFactory: SeqFactory[Buffer] = Buffer
  override protected def stringPrefix: String = "Buffer"

  def prepend(elem: A): this.type
  def insert(idx: Int, elem: A): Unit
  def insertAll(idx: Int, elems: IterableOnce[A]): Unit
  def remove(idx: Int): A
  def remove(idx: Int, count: Int): Unit

  final def append(elem: A): this.type = addOne(elem)
  final def append(elem1: A, elem2: A, elems: A*): this.type = addOne(elem1).addOne(elem2).addAll(elems)
  final def appendAll(elems: IterableOnce[A]): this.type = addAll(elems)
  final def +=:(elem: A): this.type = prepend(elem)
  final def ++=:(elems: IterableOnce[A]): this.type = prependAll(elems)

  def prependAll(elems: IterableOnce[A]): this.type =
    insertAll(0, elems)
    this

  def subtractOne(x: A): this.type =
    val index = indexOf[A](x)
    if index >= 0 then remove(index)
    this

  def patchInPlace(from: Int, patch: IterableOnce[A], replaced: Int): this.type =
    val elems = ArrayBuffer.from[A](patch)
    val start = clamped(from)
    remove(start, Math.min(clamped(replaced), length - start))
    insertAll(start, elems)
    this

  def dropInPlace(n: Int): this.type =
    remove(0, clamped(n))
    this

  def takeInPlace(n: Int): this.type =
    remove(clamped(n), length - clamped(n))
    this

  def dropRightInPlace(n: Int): this.type = takeInPlace(length - clamped(n))
  def takeRightInPlace(n: Int): this.type = dropInPlace(length - clamped(n))
  def sliceInPlace(start: Int, end: Int): this.type = takeInPlace(end).dropInPlace(start)
  def dropWhileInPlace(p: A => Boolean): this.type = dropInPlace(segmentLength(p, 0))
  def takeWhileInPlace(p: A => Boolean): this.type = takeInPlace(segmentLength(p, 0))
  def trimStart(n: Int): Unit = dropInPlace(n)
  def trimEnd(n: Int): Unit = dropRightInPlace(n)
  def filterInPlace(p: A => Boolean): this.type = patchInPlace(0, iterator.filter(p), length)
  def flatMapInPlace(f: A => IterableOnce[A]): this.type = patchInPlace(0, iterator.flatMap[A](f), length)

  def padToInPlace(len: Int, elem: A): this.type =
    while length < len do addOne(elem)
    this

  private def clamped(n: Int): Int = Math.min(Math.max(n, 0), length)

object Buffer extends SeqFactory.Delegate[Buffer](ArrayBuffer)

abstract class AbstractBuffer[A] extends AbstractSeq[A] with Buffer[A]

/** A buffer with fast `apply` and `update`. */
trait IndexedBuffer[A]
    extends IndexedSeq[A]
    with Buffer[A]
    with SeqOps[A, IndexedBuffer, IndexedBuffer[A]]
    with collection.IndexedSeqOps[A, IndexedBuffer, IndexedBuffer[A]]:
  override def iterableFactory: SeqFactory[IndexedBuffer] = IndexedBuffer

object IndexedBuffer extends SeqFactory.Delegate[IndexedBuffer](ArrayBuffer)

/** What the array-backed buffers share: checks on arguments, and the count by which iterators notice a change. */
abstract class AbstractIndexedBuffer[A] extends AbstractIndexedSeq[A] with IndexedBuffer[A] with java.io.Serializable:
  private[mutable] var mutationCount: Int = 0

  private[mutable] final def checkUnchangedSince(count: Int): Unit =
    if mutationCount != count then throw Errors.mutatedDuringIteration()

  protected final def checkRemoval(idx: Int, count: Int): Unit =
    if count < 0 then throw new IllegalArgumentException("removing negative number of elements: " + count)
    if count > 0 && idx < 0 then throw Errors.outOfBounds(idx, length)
    if count > 0 && idx > length - count then throw Errors.outOfBounds(idx + count - 1, length)
