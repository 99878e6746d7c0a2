package scala.collection

import scala.annotation.unchecked.uncheckedVariance

/** The look-ups that maps and their views share. */
trait MapLookups[K, +V] extends IterableOnce[(K, V)] with PartialFunction[K, V]:
  def get(key: K): Option[V]

  def default(key: K): V = throw Errors.keyNotFound(key)
  def apply(key: K): V = getOrElse[V](key, default(key))
  def contains(key: K): Boolean = !get(key).isEmpty
  def isDefinedAt(key: K): Boolean = contains(key)

  def getOrElse[V1 >: V](key: K, default: => V1): V1 =
    val found = get(key)
    if found.isEmpty then default else found.get

  override def applyOrElse[K1 <: K, V1 >: V](x: K1, default: K1 => V1): V1 = getOrElse[V1](x, default(x))

  def keysIterator: Iterator[K] = iterator.map[K](entry => entry._1)
  def valuesIterator: Iterator[V] = iterator.map[V](entry => entry._2)
  def keySet: Set[K] = new KeySet[K](this, Set)
  def keys: Iterable[K] = keySet
  def values: Iterable[V] = new IteratorIterable[V](() => valuesIterator)
  def foreachEntry[U](f: (K, V) => U): Unit = iterator.foreach[U](entry => f(entry._1, entry._2))

  def mapValues[W](f: V => W): MapView[K, W] =
    MapView.make[K, W](key => get(key).map[W](f), () => iterator.map[(K, W)](entry => (entry._1, f(entry._2))))

  def filterKeys(p: K => Boolean): MapView[K, V] =
    MapView.make[K, V](key => if p(key) then get(key) else None, () => iterator.filter(entry => p(entry._1)))

/** The operations of maps. The bound on `CC` keeps the overloads that build maps apart, after erasure, from those that
  * build iterables.
  */
trait MapOps[K, +V, +CC[_, _] <: Iterable[Any], +C] extends MapLookups[K, V] with IterableOps[(K, V), Iterable, C]:
  def mapFactory: MapFactory[CC]

  override protected def fromSpecific(coll: IterableOnce[(K, V @uncheckedVariance)]): C =
    mapFactory.from[K, V](coll).asInstanceOf[C]

  override protected def newSpecificBuilder: mutable.Builder[(K, V @uncheckedVariance), C] =
    new mutable.BufferedBuilder[(K, V), C](entries => fromSpecific(entries))

  override def view: MapView[K, V] = MapView.make[K, V](key => get(key), () => iterator)

  def map[K2, V2](f: ((K, V)) => (K2, V2)): CC[K2, V2] = mapFactory.from[K2, V2](iterator.map[(K2, V2)](f))

  def flatMap[K2, V2](f: ((K, V)) => IterableOnce[(K2, V2)]): CC[K2, V2] =
    mapFactory.from[K2, V2](iterator.flatMap[(K2, V2)](f))

  def collect[K2, V2](pf: PartialFunction[(K, V), (K2, V2)]): CC[K2, V2] =
    mapFactory.from[K2, V2](iterator.collect[(K2, V2)](pf))

  override def withFilter(p: ((K, V)) => Boolean): MapWithFilter[K, V, Iterable, CC] =
    new MapWithFilter[K, V, Iterable, CC](this, iterableFactory, mapFactory, p)

  def concat[V2 >: V](suffix: IterableOnce[(K, V2)]): CC[K, V2] =
    mapFactory.from[K, V2](iterator.concat[(K, V2)](suffix))

  def ++[V2 >: V](xs: IterableOnce[(K, V2)]): CC[K, V2] = concat[V2](xs)
  def +[V1 >: V](kv: (K, V1)): CC[K, V1] = concat[V1](Iterator.single[(K, V1)](kv))

  def +[V1 >: V](elem1: (K, V1), elem2: (K, V1), elems: (K, V1)*): CC[K, V1] =
    concat[V1](elems.prepended[(K, V1)](elem2).prepended[(K, V1)](elem1))

  def -(key: K): C = filter(entry => entry._1 != key)
  def -(key1: K, key2: K, keys: K*): C = this -- keys.prepended[K](key2).prepended[K](key1)

  def --(keys: IterableOnce[K]): C =
    val unwanted = immutable.Set.from[K](keys)
    filter(entry => !unwanted.contains(entry._1))

  override def addString(b: mutable.StringBuilder, start: String, sep: String, end: String): mutable.StringBuilder =
    Text.arrows(iterator).addString(b, start, sep, end)

/** A map under the guard of a `for`, which yields a map again if it yields pairs. */
class MapWithFilter[K, +V, +IterableCC[_], +CC[_, _] <: Iterable[Any]] private[collection] (
    source: IterableOnce[(K, V)],
    iterables: IterableFactory[IterableCC],
    factory: MapFactory[CC],
    p: ((K, V)) => Boolean
) extends IterableWithFilter[(K, V), IterableCC](source, iterables, p):
  def map[K2, V2](f: ((K, V)) => (K2, V2)): CC[K2, V2] = factory.from[K2, V2](filtered.map[(K2, V2)](f))

  def flatMap[K2, V2](f: ((K, V)) => IterableOnce[(K2, V2)]): CC[K2, V2] =
    factory.from[K2, V2](filtered.flatMap[(K2, V2)](f))

  override def withFilter(q: ((K, V)) => Boolean): MapWithFilter[K, V, IterableCC, CC] =
    new MapWithFilter[K, V, IterableCC, CC](source, iterables, factory, entry => p(entry) && q(entry))

/** The keys of a map, which follow its changes. */
private[collection] class KeySet[K](entries: MapLookups[K, Any], factory: IterableFactory[Set]) extends AbstractSet[K]:
  override def iterableFactory: IterableFactory[Set] = factory
  def iterator: Iterator[K] = entries.keysIterator
  def contains(elem: K): Boolean = entries.contains(elem)
  override def knownSize: Int = entries.knownSize
