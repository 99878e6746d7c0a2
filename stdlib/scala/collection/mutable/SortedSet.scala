package scala.collection
package mutable

/** A mutable sorted set. The default is `TreeSet`. */
trait SortedSet[A]
    extends Set[A]
    with collection.SortedSet[A]
    with SetOps[A, Set, SortedSet[A]]
    with collection.SortedSetOps[A, SortedSet, SortedSet[A]]:
  override def sortedIterableFactory: SortedIterableFactory[SortedSet] = SortedSet
  override def unsorted: Set[A] = this

  override def withFilter(p: A => Boolean): SortedSetWithFilter[A, Set, SortedSet] =
    new SortedSetWithFilter[A, Set, SortedSet](this, iterableFactory, sortedIterableFactory, p)

object SortedSet extends SortedIterableFactory[SortedSet]:
  def from[A](it: IterableOnce[A])(implicit ord: Ordering[A]): SortedSet[A] = TreeSet.from[A](it)(using ord)
