package scala.collection
package immutable

import scala.annotation.unchecked.uncheckedVariance

/** A map that never changes. Up to four entries keep the order of their arrival; a fifth makes it a `HashMap`. */
trait Map[K, +V] extends Iterable[(K, V)] with collection.Map[K, V] with MapOps[K, V, Map, Map[K, V]]:
  override def mapFactory: MapFactory[Map] = Map

  def withDefault[V1 >: V](d: K => V1): Map[K, V1] = new Map.WithDefault[K, V1](this, d)
  def withDefaultValue[V1 >: V](d: V1): Map[K, V1] = withDefault[V1](_ => d)

object Map extends MapFactory[Map]:
  private val nothing: Map[Any, Nothing] = new SmallMap[Any, Nothing](Slots.none, Slots.none)

  def empty[K, V]: Map[K, V] = nothing.asInstanceOf[Map[K, V]]

  def from[K, V](it: IterableOnce[(K, V)]): Map[K, V] =
    if it.knownSize == 0 then empty[K, V]
    else if it.isInstanceOf[HashMap[?, ?]] || it.isInstanceOf[SmallMap[?, ?]] || it.isInstanceOf[SeqMap[?, ?]] then
      it.asInstanceOf[Map[K, V]]
    else
      val entries = it.iterator
      var result = empty[K, V]
      while result.size <= 4 && entries.hasNext do result = result + entries.next()
      if entries.hasNext then HashMap.of[K, V](result, entries) else result

  /** A map whose `apply` answers for missing keys too. */
  class WithDefault[K, +V](val underlying: Map[K, V], val defaultValue: K => V) extends AbstractMap[K, V]:
    override def mapFactory: MapFactory[Map] = underlying.mapFactory
    override def default(key: K): V = defaultValue(key)
    override def size: Int = underlying.size
    override def isEmpty: Boolean = underlying.isEmpty

    def get(key: K): Option[V] = underlying.get(key)
    def iterator: Iterator[(K, V)] = underlying.iterator
    def removed(key: K): Map[K, V] = new WithDefault[K, V](underlying.removed(key), defaultValue)

    def updated[V1 >: V](key: K, value: V1): Map[K, V1] =
      new WithDefault[K, V1](underlying.updated[V1](key, value), defaultValue)

    override def partition(p: ((K, V)) => Boolean): (Map[K, V], Map[K, V]) = (filter(p), filterNot(p))

    override protected def newSpecificBuilder: mutable.Builder[(K, V @uncheckedVariance), Map[K, V]] =
      Map.newBuilder[K, V].mapResult[Map[K, V]](entries => new WithDefault[K, V](entries, defaultValue))

    override protected def fromSpecific(coll: IterableOnce[(K, V @uncheckedVariance)]): Map[K, V] =
      new WithDefault[K, V](mapFactory.from[K, V](coll), defaultValue)

trait MapOps[K, +V, +CC[_, _] <: collection.Iterable[Any], +C]
    extends IterableOps[(K, V), Iterable, C]
    with collection.MapOps[K, V, CC, C]:
  def removed(key: K): C
  def updated[V1 >: V](key: K, value: V1): CC[K, V1]

  override final def -(key: K): C = removed(key)
  override final def --(keys: IterableOnce[K]): C = removedAll(keys)
  override def +[V1 >: V](kv: (K, V1)): CC[K, V1] = updated[V1](kv._1, kv._2)
  override def keySet: Set[K] = new KeySet[K](this)

  override def concat[V2 >: V](suffix: IterableOnce[(K, V2)]): CC[K, V2] =
    val it = suffix.iterator
    var result = this.asInstanceOf[Map[K, V2]]
    while it.hasNext do
      val entry = it.next()
      result = result.updated[V2](entry._1, entry._2)
    result.asInstanceOf[CC[K, V2]]

  override def withFilter(p: ((K, V)) => Boolean): MapWithFilter[K, V, Iterable, CC] =
    new MapWithFilter[K, V, Iterable, CC](this, iterableFactory, mapFactory, p)

  def removedAll(keys: IterableOnce[K]): C =
    keys.iterator.foldLeft[C](coll)((result, key) => result.asInstanceOf[MapOps[K, V, CC, C]].removed(key))

  def updatedWith[V1 >: V](key: K)(remappingFunction: Option[V] => Option[V1]): CC[K, V1] =
    val value = remappingFunction(get(key))
    if value.isEmpty then removed(key).asInstanceOf[CC[K, V1]] else updated[V1](key, value.get)

  def transform[W](f: (K, V) => W): CC[K, W] =
    mapFactory.from[K, W](iterator.map[(K, W)](entry => (entry._1, f(entry._1, entry._2))))

abstract class AbstractMap[K, +V] extends collection.AbstractMap[K, V] with Map[K, V]

/** A map of at most four entries. */
private[immutable] final class SmallMap[K, +V](keySlots: Array[Any], valueSlots: Array[Any])
    extends AbstractMap[K, V]
    with java.io.Serializable:
  override def knownSize: Int = keySlots.length
  override def keysIterator: Iterator[K] = new ArrayIterator[K](keySlots, keySlots.length)
  override def valuesIterator: Iterator[V] = new ArrayIterator[V](valueSlots, valueSlots.length)
  def iterator: Iterator[(K, V)] = keysIterator.zip[V](valuesIterator)

  def get(key: K): Option[V] =
    val index = Slots.indexOf(keySlots, key)
    if index < 0 then None else Some(valueSlots(index).asInstanceOf[V])

  override def apply(key: K): V =
    val index = Slots.indexOf(keySlots, key)
    if index < 0 then default(key) else valueSlots(index).asInstanceOf[V]

  def updated[V1 >: V](key: K, value: V1): Map[K, V1] =
    val index = Slots.indexOf(keySlots, key)
    val count = keySlots.length
    if index >= 0 then new SmallMap[K, V1](keySlots, Slots.updated(valueSlots, index, value))
    else if count < 4 then
      new SmallMap[K, V1](Slots.inserted(keySlots, count, key), Slots.inserted(valueSlots, count, value))
    else HashMap.of[K, V1](this, Iterator.single[(K, V1)]((key, value)))

  override def concat[V2 >: V](suffix: IterableOnce[(K, V2)]): Map[K, V2] =
    if isEmpty && suffix.isInstanceOf[Map[?, ?]] then suffix.asInstanceOf[Map[K, V2]] else super.concat[V2](suffix)

  def removed(key: K): Map[K, V] =
    val index = Slots.indexOf(keySlots, key)
    if index < 0 then this else new SmallMap[K, V](Slots.removed(keySlots, index), Slots.removed(valueSlots, index))

/** The keys of an immutable map. */
private[immutable] final class KeySet[K](entries: MapLookups[K, Any]) extends AbstractSet[K]:
  override def knownSize: Int = entries.knownSize
  def iterator: Iterator[K] = entries.keysIterator
  def contains(elem: K): Boolean = entries.contains(elem)
  def incl(elem: K): Set[K] = if contains(elem) then this else Set.from[K](iterator).incl(elem)
  def excl(elem: K): Set[K] = if contains(elem) then Set.from[K](iterator).excl(elem) else this
