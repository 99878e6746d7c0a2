package scala.collection
package immutable

/** An immutable map in order of insertion. */
final class VectorMap[K, +V] private (arrivals: Arrivals)
    extends AbstractMap[K, V]
    with SeqMap[K, V]
    with java.io.Serializable
    with MapOps[K, V, VectorMap, VectorMap[K, V]]:
  override def mapFactory: MapFactory[VectorMap] = VectorMap
  override protected def className: String = "VectorMap"
  override def knownSize: Int = arrivals.size
  override def keys: Iterable[K] = keysIterator.toVector

  def iterator: Iterator[(K, V)] = arrivals.entries[K, V]
  def get(key: K): Option[V] = arrivals.get[V](key)
  def updated[V1 >: V](key: K, value: V1): VectorMap[K, V1] = new VectorMap[K, V1](arrivals.updated(key, value))
  def removed(key: K): VectorMap[K, V] = new VectorMap[K, V](arrivals.removed(key))

object VectorMap extends MapFactory[VectorMap]:
  def empty[K, V]: VectorMap[K, V] = new VectorMap[K, V](Arrivals.empty)
  def from[K, V](it: IterableOnce[(K, V)]): VectorMap[K, V] = empty[K, V].concat[V](it)
