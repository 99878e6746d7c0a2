package scala.collection
package immutable

/** Fills one leaf at a time. `open` is the unfinished one; a vector may share it only once it is full. */
final class VectorBuilder[A] private[immutable] (prefix: Array[Any], private var leaves: LeafTrie, suffix: Array[Any])
    extends mutable.ReusableBuilder[A, Vector[A]]:
  private var open: Array[Any] = suffix
  private var filled: Int = suffix.length

  def this() = this(Slots.none, LeafTrie.empty, Slots.none)

  def size: Int = prefix.length + leaves.count * 32 + filled
  def isEmpty: Boolean = size == 0
  def nonEmpty: Boolean = size != 0
  def result(): Vector[A] = new Vector[A](prefix, leaves, Slots.slice(open, 0, filled))

  def addOne(elem: A): this.type =
    if filled == open.length then makeRoom()
    open(filled) = elem
    filled += 1
    this

  override def addAll(elems: IterableOnce[A]): this.type =
    elems match
      case short: Vector[?] if short.length <= 8 => for i <- 0 until short.length do addOne(short(i).asInstanceOf[A])
      case _ =>
        val it = elems.iterator
        while it.hasNext do
          if filled == open.length then makeRoom()
          filled += it.copyToArray[Any](open, filled, 32)
    this

  def clear(): Unit =
    leaves = LeafTrie.empty
    open = Slots.none
    filled = 0

  private def makeRoom(): Unit =
    if filled < 32 then open = Slots.resized(open, if filled < 8 then 8 else 32)
    else
      leaves = leaves.appended(open)
      open = new Array[Any](32)
      filled = 0
