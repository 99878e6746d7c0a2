package scala.collection
package mutable

/** A mutable map in a hash table. */
class HashMap[K, V](initialCapacity: Int, loadFactor: Double)
    extends HashedMap[K, V](new HashTable(initialCapacity, loadFactor))
    with MapOps[K, V, HashMap, HashMap[K, V]]:
  def this() = this(16, 0.75)

  override def mapFactory: MapFactory[HashMap] = HashMap
  override protected def stringPrefix: String = "HashMap"

object HashMap extends MapFactory[HashMap]:
  final def defaultInitialCapacity: Int = 16
  final def defaultLoadFactor: Double = 0.75

  def empty[K, V]: HashMap[K, V] = new HashMap[K, V]()

  def from[K, V](it: IterableOnce[(K, V)]): HashMap[K, V] =
    new HashMap[K, V](HashTable.capacityFor(it), 0.75).addAll(it)

  override def newBuilder[K, V]: Builder[(K, V), HashMap[K, V]] = empty[K, V]
