package scala.collection
package mutable

/** A mutable set in order of insertion. */
class LinkedHashSet[A] private (links: LinkedHashTable)
    extends HashedSet[A](links)
    with SetOps[A, LinkedHashSet, LinkedHashSet[A]]:
  def this() = this(new LinkedHashTable())

  override def iterableFactory: IterableFactory[LinkedHashSet] = LinkedHashSet
  override protected def stringPrefix: String = "LinkedHashSet"
  override def head: A = links.head("LinkedHashSet").key.asInstanceOf[A]
  override def last: A = links.last("LinkedHashSet").key.asInstanceOf[A]

object LinkedHashSet extends IterableFactory[LinkedHashSet]:
  def empty[A]: LinkedHashSet[A] = new LinkedHashSet[A]()
  def from[A](source: IterableOnce[A]): LinkedHashSet[A] = empty[A].addAll(source)
  def newBuilder[A]: Builder[A, LinkedHashSet[A]] = empty[A]
