package scala.collection
package immutable

/** An immutable sorted map. The default is `TreeMap`. */
trait SortedMap[K, +V]
    extends collection.SortedMap[K, V]
    with Map[K, V]
    with MapOps[K, V, Map, SortedMap[K, V]]
    with collection.SortedMapOps[K, V, SortedMap, SortedMap[K, V]]:
  override def sortedMapFactory: SortedMapFactory[SortedMap] = SortedMap
  override def unsorted: Map[K, V] = this
  override def keySet: SortedSet[K] = TreeSet.from[K](keysIterator)(using ordering)

  def updated[V1 >: V](key: K, value: V1): SortedMap[K, V1]

  override def +[V1 >: V](kv: (K, V1)): SortedMap[K, V1] = updated[V1](kv._1, kv._2)
  override def ++[V2 >: V](xs: IterableOnce[(K, V2)]): SortedMap[K, V2] = concat[V2](xs)

  override def concat[V2 >: V](suffix: IterableOnce[(K, V2)]): SortedMap[K, V2] =
    suffix.iterator.foldLeft[SortedMap[K, V2]](this)((result, entry) => result.updated[V2](entry._1, entry._2))

  override def updatedWith[V1 >: V](key: K)(remappingFunction: Option[V] => Option[V1]): SortedMap[K, V1] =
    super.updatedWith[V1](key)(remappingFunction).asInstanceOf[SortedMap[K, V1]]

  override def transform[W](f: (K, V) => W): SortedMap[K, W] =
    sortedMapFactory.from[K, W](iterator.map[(K, W)](entry => (entry._1, f(entry._1, entry._2))))(using ordering)

  override def withDefault[V1 >: V](d: K => V1): SortedMap[K, V1] = new SortedMap.WithDefault[K, V1](this, d)
  override def withDefaultValue[V1 >: V](d: V1): SortedMap[K, V1] = withDefault[V1](_ => d)

  override def withFilter(p: ((K, V)) => Boolean): SortedMapWithFilter[K, V, Iterable, Map, SortedMap] =
    new SortedMapWithFilter[K, V, Iterable, Map, SortedMap](this, iterableFactory, mapFactory, sortedMapFactory, p)

object SortedMap extends SortedMapFactory[SortedMap]:
  def from[K, V](it: IterableOnce[(K, V)])(implicit ord: Ordering[K]): SortedMap[K, V] =
    TreeMap.from[K, V](it)(using ord)

  final class WithDefault[K, +V](underlying: SortedMap[K, V], defaultValue: K => V)
      extends AbstractMap[K, V]
      with SortedMap[K, V]:
    override def default(key: K): V = defaultValue(key)
    override def knownSize: Int = underlying.knownSize

    def ordering: Ordering[K] = underlying.ordering
    def get(key: K): Option[V] = underlying.get(key)
    def iterator: Iterator[(K, V)] = underlying.iterator
    def iteratorFrom(start: K): Iterator[(K, V)] = underlying.iteratorFrom(start)
    def removed(key: K): SortedMap[K, V] = underlying.removed(key).withDefault[V](defaultValue)

    def updated[V1 >: V](key: K, value: V1): SortedMap[K, V1] =
      underlying.updated[V1](key, value).withDefault[V1](defaultValue)

    def rangeImpl(from: Option[K], until: Option[K]): SortedMap[K, V] =
      underlying.rangeImpl(from, until).withDefault[V](defaultValue)
