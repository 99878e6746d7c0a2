package scala.collection
package mutable

/** A mutable map in order of insertion. */
class LinkedHashMap[K, V] private (links: LinkedHashTable)
    extends HashedMap[K, V](links)
    with SeqMap[K, V]
    with MapOps[K, V, LinkedHashMap, LinkedHashMap[K, V]]:
  def this() = this(new LinkedHashTable())

  override def mapFactory: MapFactory[LinkedHashMap] = LinkedHashMap
  override protected def stringPrefix: String = "LinkedHashMap"
  override def keySet: collection.Set[K] = new KeySet[K](this, LinkedHashSet)
  override def head: (K, V) = pairOf(links.head("LinkedHashMap"))
  override def last: (K, V) = pairOf(links.last("LinkedHashMap"))

object LinkedHashMap extends MapFactory[LinkedHashMap]:
  def empty[K, V]: LinkedHashMap[K, V] = new LinkedHashMap[K, V]()
  def from[K, V](it: IterableOnce[(K, V)]): LinkedHashMap[K, V] = empty[K, V].addAll(it)
