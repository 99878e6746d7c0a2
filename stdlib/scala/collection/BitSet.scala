package scala.collection

/** A set of non-negative integers, one bit each. */
trait BitSet extends SortedSet[Int] with BitSetOps[BitSet]:
  override protected def stringPrefix: String = "BitSet"

object BitSet extends SpecificIterableFactory[Int, BitSet]:
  def empty: BitSet = immutable.BitSet.empty
  def fromSpecific(it: IterableOnce[Int]): BitSet = immutable.BitSet.fromSpecific(it)
  def newBuilder: mutable.Builder[Int, BitSet] = immutable.BitSet.newBuilder

trait BitSetOps[+C <: BitSet] extends SortedSetOps[Int, SortedSet, C]:
  /** Bit `i` of word `w` stands for `64 * w + i`. */
  private[collection] def words: Array[Long]
  protected def fromBitMaskNoCopy(elems: Array[Long]): C

  override protected def fromSpecific(coll: IterableOnce[Int]): C =
    fromBitMaskNoCopy(mutable.BitSet.fromSpecific(coll).words)

  final def ordering: Ordering[Int] = Ordering.Int
  def toBitMask: Array[Long] = java.util.Arrays.copyOf(words, words.length)
  def contains(elem: Int): Boolean = elem >= 0 && (word(elem >> 6) & (1L << elem)) != 0L
  def iterator: Iterator[Int] = iteratorFrom(0)
  def iteratorFrom(start: Int): Iterator[Int] = new BitIterator(this, Math.max(start, 0))

  override def size: Int =
    var total = 0
    var i = 0
    while i < words.length do
      total += java.lang.Long.bitCount(words(i))
      i += 1
    total

  def rangeImpl(from: Option[Int], until: Option[Int]): C =
    fromSpecific(iteratorFrom(from.getOrElse[Int](0)).takeWhile(elem => until.isEmpty || elem < until.get))

  override def concat(that: IterableOnce[Int]): C = fromBitMaskNoCopy(combined(that, (a, b) => a | b))
  def xor(other: BitSet): C = fromBitMaskNoCopy(combined(other, (a, b) => a ^ b))
  final def ^(other: BitSet): C = xor(other)

  override def intersect(that: Set[Int]): C =
    if that.isInstanceOf[BitSet] then fromBitMaskNoCopy(combined(that, (a, b) => a & b)) else filter(that)

  override def diff(that: Set[Int]): C =
    if that.isInstanceOf[BitSet] then fromBitMaskNoCopy(combined(that, (a, b) => a & ~b)) else filterNot(that)

  def map(f: Int => Int): C = fromSpecific(iterator.map[Int](f))
  def flatMap(f: Int => IterableOnce[Int]): C = fromSpecific(iterator.flatMap[Int](f))
  def collect(pf: PartialFunction[Int, Int]): C = fromSpecific(iterator.collect[Int](pf))

  private[collection] final def word(index: Int): Long = if index < words.length then words(index) else 0L

  private[collection] final def combined(that: IterableOnce[Int], op: (Long, Long) => Long): Array[Long] =
    val other: BitSet =
      if that.isInstanceOf[BitSet] then that.asInstanceOf[BitSet] else mutable.BitSet.fromSpecific(that)
    val result = new Array[Long](Math.max(words.length, other.words.length))
    var i = 0
    while i < result.length do
      result(i) = op(word(i), other.word(i))
      i += 1
    result

/** The elements of `set` from `position` on. */
private[collection] final class BitIterator(set: BitSetOps[BitSet], private var position: Int)
    extends AbstractIterator[Int]:
  def hasNext: Boolean =
    val words = set.words
    while (position >>> 6) < words.length && (words(position >>> 6) >>> position) == 0L do
      position = (position | 63) + 1
    (position >>> 6) < words.length

  def next(): Int =
    if !hasNext then throw Errors.exhausted()
    position += java.lang.Long.numberOfTrailingZeros(set.words(position >>> 6) >>> position) + 1
    position - 1
