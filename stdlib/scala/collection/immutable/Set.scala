package scala.collection
package immutable

/** A set that never changes. Up to four elements keep the order of their arrival; a fifth makes it a `HashSet`. */
trait Set[A] extends Iterable[A] with collection.Set[A] with SetOps[A, Set, Set[A]]:
  override def iterableFactory: IterableFactory[Set] = Set

object Set extends IterableFactory[Set]:
  private val nothing: Set[Any] = new SmallSet[Any](Slots.none)

  def empty[A]: Set[A] = nothing.asInstanceOf[Set[A]]
  def newBuilder[A]: mutable.Builder[A, Set[A]] = iterableFactory[A].newBuilder

  def from[A](source: IterableOnce[A]): Set[A] =
    if source.knownSize == 0 then empty[A]
    else if source.isInstanceOf[Set[?]] && !source.isInstanceOf[SortedOps[?, ?]] then source.asInstanceOf[Set[A]]
    else
      val it = source.iterator
      var result = empty[A]
      while result.size <= 4 && it.hasNext do result = result.incl(it.next())
      if it.hasNext then HashSet.of[A](result, it) else result

trait SetOps[A, +CC[_], +C <: collection.Iterable[Any]] extends collection.SetOps[A, CC, C]:
  def incl(elem: A): C
  def excl(elem: A): C

  override final def +(elem: A): C = incl(elem)
  override final def -(elem: A): C = excl(elem)
  override final def --(that: IterableOnce[A]): C = removedAll(that)

  override def concat(that: IterableOnce[A]): C =
    val it = that.iterator
    var result = coll
    while it.hasNext do result = result.asInstanceOf[SetOps[A, CC, C]].incl(it.next())
    result

  def removedAll(that: IterableOnce[A]): C =
    that.iterator.foldLeft[C](coll)((result, elem) => result.asInstanceOf[SetOps[A, CC, C]].excl(elem))

abstract class AbstractSet[A] extends collection.AbstractSet[A] with Set[A]

/** A set of at most four elements. */
private[immutable] final class SmallSet[A](elems: Array[Any]) extends AbstractSet[A] with java.io.Serializable:
  override def knownSize: Int = elems.length
  def iterator: Iterator[A] = new ArrayIterator[A](elems, elems.length)
  def contains(elem: A): Boolean = Slots.indexOf(elems, elem) >= 0

  def incl(elem: A): Set[A] =
    if contains(elem) then this
    else if elems.length < 4 then new SmallSet[A](Slots.inserted(elems, elems.length, elem))
    else HashSet.of[A](this, Iterator.single[A](elem))

  def excl(elem: A): Set[A] =
    val index = Slots.indexOf(elems, elem)
    if index < 0 then this else new SmallSet[A](Slots.removed(elems, index))
