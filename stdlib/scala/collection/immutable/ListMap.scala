package scala.collection
package immutable

/** An immutable map in order of insertion. */
final class ListMap[K, +V] private (arrivals: Arrivals)
    extends AbstractMap[K, V]
    with SeqMap[K, V]
    with java.io.Serializable
    with MapOps[K, V, ListMap, ListMap[K, V]]:
  override def mapFactory: MapFactory[ListMap] = ListMap
  override protected def className: String = "ListMap"
  override def size: Int = arrivals.size
  override def knownSize: Int = if size == 0 then 0 else -1
  override def keys: Iterable[K] = keysIterator.toList

  def iterator: Iterator[(K, V)] = arrivals.entries[K, V]
  def get(key: K): Option[V] = arrivals.get[V](key)
  def updated[V1 >: V](key: K, value: V1): ListMap[K, V1] = new ListMap[K, V1](arrivals.updated(key, value))
  def removed(key: K): ListMap[K, V] = new ListMap[K, V](arrivals.removed(key))

object ListMap extends MapFactory[ListMap]:
  def empty[K, V]: ListMap[K, V] = new ListMap[K, V](Arrivals.empty)
  def from[K, V](it: IterableOnce[(K, V)]): ListMap[K, V] = empty[K, V].concat[V](it)
