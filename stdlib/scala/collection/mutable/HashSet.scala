package scala.collection
package mutable

/** A mutable set in a hash table. */
class HashSet[A](initialCapacity: Int, loadFactor: Double)
    extends HashedSet[A](new HashTable(initialCapacity, loadFactor))
    with SetOps[A, HashSet, HashSet[A]]:
  def this() = this(16, 0.75)

  override def iterableFactory: IterableFactory[HashSet] = HashSet
  override protected def className: String = "HashSet"

object HashSet extends IterableFactory[HashSet]:
  def empty[A]: HashSet[A] = new HashSet[A]()
  def from[A](source: IterableOnce[A]): HashSet[A] = new HashSet[A](HashTable.capacityFor(source), 0.75).addAll(source)
  def newBuilder[A]: Builder[A, HashSet[A]] = empty[A]
