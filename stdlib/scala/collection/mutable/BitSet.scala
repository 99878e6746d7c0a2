package scala.collection
package mutable

/** A mutable set of non-negative integers, one bit each. */
final class BitSet private (private var bits: Array[Long])
    extends AbstractSet[Int]
    with SortedSet[Int]
    with collection.BitSet
    with java.io.Serializable
    with SetOps[Int, Set, BitSet]
    with collection.SortedSetOps[Int, SortedSet, BitSet]
    with BitSetOps[BitSet]:
  def this(initSize: Int) = this(new Array[Long](Math.max((initSize + 63) >> 6, 1)))
  def this() = this(0)

  private[collection] def words: Array[Long] = bits
  protected def fromBitMaskNoCopy(elems: Array[Long]): BitSet = new BitSet(elems)

  override def contains(elem: Int): Boolean =
    elem >= 0 && (elem >> 6) < bits.length && (bits(elem >> 6) & (1L << elem)) != 0L

  def clear(): Unit = bits = new Array[Long](bits.length)
  override def clone(): BitSet = new BitSet(toBitMask)
  def toImmutable: immutable.BitSet = immutable.BitSet.fromBitMask(bits)

  def addOne(elem: Int): this.type = if contains(checked(elem)) then this else flip(elem)
  def subtractOne(elem: Int): this.type = if contains(checked(elem)) then flip(elem) else this
  def |=(other: collection.BitSet): this.type = become(combined(other, (a, b) => a | b))
  def &=(other: collection.BitSet): this.type = become(combined(other, (a, b) => a & b))
  def ^=(other: collection.BitSet): this.type = become(combined(other, (a, b) => a ^ b))
  def &~=(other: collection.BitSet): this.type = become(combined(other, (a, b) => a & ~b))

  private def checked(elem: Int): Int =
    if elem < 0 then throw new IllegalArgumentException("requirement failed") else elem

  private def flip(elem: Int): this.type =
    val index = elem >> 6
    if index >= bits.length then bits = java.util.Arrays.copyOf(bits, Math.max(bits.length * 2, index + 1))
    bits(index) = bits(index) ^ (1L << elem)
    this

  private def become(changed: Array[Long]): this.type =
    bits = changed
    this

object BitSet extends SpecificIterableFactory[Int, BitSet]:
  def empty: BitSet = new BitSet()
  def fromSpecific(it: IterableOnce[Int]): BitSet = empty.addAll(it)
  def newBuilder: Builder[Int, BitSet] = empty
  def fromBitMask(elems: Array[Long]): BitSet = new BitSet(java.util.Arrays.copyOf(elems, elems.length))
  def fromBitMaskNoCopy(elems: Array[Long]): BitSet = new BitSet(elems)
