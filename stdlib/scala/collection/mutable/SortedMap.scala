package scala.collection
package mutable

/** A mutable sorted map. The default is `TreeMap`. */
trait SortedMap[K, V]
    extends collection.SortedMap[K, V]
    with Map[K, V]
    with MapOps[K, V, Map, SortedMap[K, V]]
    with collection.SortedMapOps[K, V, SortedMap, SortedMap[K, V]]:
  override def sortedMapFactory: SortedMapFactory[SortedMap] = SortedMap
  override def unsorted: Map[K, V] = this

  override def +[V1 >: V](kv: (K, V1)): SortedMap[K, V1] = concat[V1](Iterator.single[(K, V1)](kv))
  override def ++[V2 >: V](xs: IterableOnce[(K, V2)]): SortedMap[K, V2] = concat[V2](xs)

  override def concat[V2 >: V](suffix: IterableOnce[(K, V2)]): SortedMap[K, V2] =
    fromSpecific(this).asInstanceOf[SortedMap[K, V2]].addAll(suffix)

  override def withDefault(d: K => V): SortedMap[K, V] = new SortedMap.WithDefault[K, V](this, d)
  override def withDefaultValue(d: V): SortedMap[K, V] = withDefault(_ => d)

  override def withFilter(p: ((K, V)) => Boolean): SortedMapWithFilter[K, V, Iterable, Map, SortedMap] =
    new SortedMapWithFilter[K, V, Iterable, Map, SortedMap](this, iterableFactory, mapFactory, sortedMapFactory, p)

object SortedMap extends SortedMapFactory[SortedMap]:
  def from[K, V](it: IterableOnce[(K, V)])(implicit ord: Ordering[K]): SortedMap[K, V] =
    TreeMap.from[K, V](it)(using ord)

  final class WithDefault[K, V](sorted: SortedMap[K, V], d: K => V)
      extends Map.WithDefault[K, V](sorted, d)
      with SortedMap[K, V]:
    def ordering: Ordering[K] = sorted.ordering
    def iteratorFrom(start: K): Iterator[(K, V)] = sorted.iteratorFrom(start)
    def rangeImpl(from: Option[K], until: Option[K]): SortedMap[K, V] = sorted.rangeImpl(from, until).withDefault(d)

    override protected def fromSpecific(coll: IterableOnce[(K, V)]): SortedMap[K, V] =
      sorted.empty.addAll(coll).withDefault(d)
