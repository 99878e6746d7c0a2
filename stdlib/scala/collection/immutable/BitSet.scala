package scala.collection
package immutable

/** An immutable set of non-negative integers, one bit each. */
final class BitSet private (private[collection] val words: Array[Long])
    extends AbstractSet[Int]
    with SortedSet[Int]
    with collection.BitSet
    with java.io.Serializable
    with SetOps[Int, Set, BitSet]
    with collection.SortedSetOps[Int, SortedSet, BitSet]
    with BitSetOps[BitSet]:
  protected def fromBitMaskNoCopy(elems: Array[Long]): BitSet = new BitSet(elems)

  def incl(elem: Int): BitSet =
    if elem < 0 then throw new IllegalArgumentException("requirement failed: bitset element must be >= 0")
    if contains(elem) then this else flipped(elem)

  def excl(elem: Int): BitSet =
    if elem < 0 then throw new IllegalArgumentException("requirement failed: bitset element must be >= 0")
    if contains(elem) then flipped(elem) else this

  private def flipped(elem: Int): BitSet =
    val changed = java.util.Arrays.copyOf(words, Math.max(words.length, (elem >> 6) + 1))
    changed(elem >> 6) = changed(elem >> 6) ^ (1L << elem)
    new BitSet(changed)

object BitSet extends SpecificIterableFactory[Int, BitSet]:
  val empty: BitSet = new BitSet(new Array[Long](1))

  def fromSpecific(it: IterableOnce[Int]): BitSet = empty.concat(it)
  def newBuilder: mutable.Builder[Int, BitSet] = new mutable.BufferedBuilder[Int, BitSet](elems => fromSpecific(elems))
  def fromBitMask(elems: Array[Long]): BitSet = new BitSet(java.util.Arrays.copyOf(elems, elems.length))
  def fromBitMaskNoCopy(elems: Array[Long]): BitSet = new BitSet(elems)
