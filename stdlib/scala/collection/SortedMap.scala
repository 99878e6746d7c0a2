package scala.collection

import scala.annotation.unchecked.uncheckedVariance

/** A map whose keys come in the order of `ordering`. */
trait SortedMap[K, +V] extends Map[K, V] with SortedMapOps[K, V, SortedMap, SortedMap[K, V]]:
  def sortedMapFactory: SortedMapFactory[SortedMap] = SortedMap
  override protected def stringPrefix: String = "SortedMap"
  def unsorted: Map[K, V] = this

  override def keySet: SortedSet[K] = new SortedKeySet[K](this)

  override def +[V1 >: V](kv: (K, V1)): SortedMap[K, V1] = concat[V1](Iterator.single[(K, V1)](kv))
  override def ++[V2 >: V](xs: IterableOnce[(K, V2)]): SortedMap[K, V2] = concat[V2](xs)

  override def concat[V2 >: V](suffix: IterableOnce[(K, V2)]): SortedMap[K, V2] =
    sortedMapFactory.from[K, V2](iterator.concat[(K, V2)](suffix))(using ordering)

  override def withFilter(p: ((K, V)) => Boolean): SortedMapWithFilter[K, V, Iterable, Map, SortedMap] =
    new SortedMapWithFilter[K, V, Iterable, Map, SortedMap](this, iterableFactory, mapFactory, sortedMapFactory, p)

object SortedMap extends SortedMapFactory[SortedMap]:
  def from[K, V](it: IterableOnce[(K, V)])(implicit ord: Ordering[K]): SortedMap[K, V] =
    immutable.SortedMap.from[K, V](it)(using ord)

trait SortedMapOps[K, +V, +CC[_, _], +C <: Iterable[Any]] extends SortedOps[K, C] with MapOps[K, V, Map, C]:
  def sortedMapFactory: SortedMapFactory[CC]
  def iteratorFrom(start: K): Iterator[(K, V)]

  override protected def fromSpecific(coll: IterableOnce[(K, V @uncheckedVariance)]): C =
    sortedMapFactory.from[K, V](coll)(using ordering).asInstanceOf[C]

  def keysIteratorFrom(start: K): Iterator[K] = iteratorFrom(start).map[K](entry => entry._1)
  def valuesIteratorFrom(start: K): Iterator[V] = iteratorFrom(start).map[V](entry => entry._2)
  def firstKey: K = head._1
  def lastKey: K = last._1
  def minAfter(key: K): Option[(K, V)] = iteratorFrom(key).nextOption()
  def maxBefore(key: K): Option[(K, V)] = rangeUntil(key).lastOption.asInstanceOf[Option[(K, V)]]
  def rangeTo(to: K): C = rangeImpl(None, keysIteratorFrom(to).find(key => ordering.gt(key, to)))

  def map[K2, V2](f: ((K, V)) => (K2, V2))(implicit ordering: Ordering[K2]): CC[K2, V2] =
    sortedMapFactory.from[K2, V2](iterator.map[(K2, V2)](f))(using ordering)

  def flatMap[K2, V2](f: ((K, V)) => IterableOnce[(K2, V2)])(implicit ordering: Ordering[K2]): CC[K2, V2] =
    sortedMapFactory.from[K2, V2](iterator.flatMap[(K2, V2)](f))(using ordering)

  def collect[K2, V2](pf: PartialFunction[(K, V), (K2, V2)])(implicit ordering: Ordering[K2]): CC[K2, V2] =
    sortedMapFactory.from[K2, V2](iterator.collect[(K2, V2)](pf))(using ordering)

/** A sorted map under the guard of a `for`, which yields a sorted map again if it yields pairs. */
final class SortedMapWithFilter[K, +V, +IterableCC[_], +MapCC[_, _] <: Iterable[Any], +CC[_, _]] private[collection] (
    source: IterableOnce[(K, V)],
    iterables: IterableFactory[IterableCC],
    maps: MapFactory[MapCC],
    factory: SortedMapFactory[CC],
    p: ((K, V)) => Boolean
) extends MapWithFilter[K, V, IterableCC, MapCC](source, iterables, maps, p):
  def map[K2, V2](f: ((K, V)) => (K2, V2))(implicit ord: Ordering[K2]): CC[K2, V2] =
    factory.from[K2, V2](filtered.map[(K2, V2)](f))(using ord)

  def flatMap[K2, V2](f: ((K, V)) => IterableOnce[(K2, V2)])(implicit ord: Ordering[K2]): CC[K2, V2] =
    factory.from[K2, V2](filtered.flatMap[(K2, V2)](f))(using ord)

  override def withFilter(q: ((K, V)) => Boolean): SortedMapWithFilter[K, V, IterableCC, MapCC, CC] =
    new SortedMapWithFilter[K, V, IterableCC, MapCC, CC](
      source, iterables, maps, factory, entry => p(entry) && q(entry)
    )

private[collection] final class SortedKeySet[K](entries: SortedMap[K, Any])
    extends KeySet[K](entries, Set)
    with SortedSet[K]:
  override def iterableFactory: IterableFactory[Set] = Set
  override def last: K = entries.lastKey

  def ordering: Ordering[K] = entries.ordering
  def iteratorFrom(start: K): Iterator[K] = entries.keysIteratorFrom(start)
  def rangeImpl(from: Option[K], until: Option[K]): SortedSet[K] = entries.rangeImpl(from, until).keySet
