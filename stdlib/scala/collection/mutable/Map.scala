package scala.collection
package mutable

/** A map that can change. The default is `HashMap`. */
trait Map[K, V] extends Iterable[(K, V)] with collection.Map[K, V] with MapOps[K, V, Map, Map[K, V]]:
  override def mapFactory: MapFactory[Map] = Map

  def withDefault(d: K => V): Map[K, V] = new Map.WithDefault[K, V](this, d)
  def withDefaultValue(d: V): Map[K, V] = withDefault(_ => d)

object Map extends MapFactory.Delegate[Map](HashMap):
  /** A map whose `apply` answers for missing keys too. It shares its entries with `underlying`. */
  class WithDefault[K, V](val underlying: Map[K, V], val defaultValue: K => V) extends AbstractMap[K, V]:
    override def mapFactory: MapFactory[Map] = underlying.mapFactory
    override def default(key: K): V = defaultValue(key)
    override def knownSize: Int = underlying.knownSize
    override def clear(): Unit = underlying.clear()
    override def update(key: K, value: V): Unit = underlying.update(key, value)

    def get(key: K): Option[V] = underlying.get(key)
    def iterator: Iterator[(K, V)] = underlying.sizedIterator

    def addOne(elem: (K, V)): this.type =
      underlying.addOne(elem)
      this

    def subtractOne(elem: K): this.type =
      underlying.subtractOne(elem)
      this

    override protected def fromSpecific(coll: IterableOnce[(K, V)]): Map[K, V] =
      mapFactory.from[K, V](coll).withDefault(defaultValue)

trait MapOps[K, V, +CC[_, _] <: collection.Iterable[Any], +C <: AnyRef]
    extends IterableOps[(K, V), Iterable, C]
    with Builder[(K, V), C]
    with Shrinkable[K]
    with collection.MapOps[K, V, CC, C]:
  def result(): C = coll
  override protected def newSpecificBuilder: Builder[(K, V), C] = empty.asInstanceOf[Builder[(K, V), C]]
  def clear(): Unit = subtractAll(keysIterator.toList)
  def update(key: K, value: V): Unit = addOne((key, value))
  override def clone(): C = newSpecificBuilder.addAll(this).result()

  override def takeRight(n: Int): C = newSpecificBuilder.addAll(sizedIterator.drop(size - Math.max(n, 0))).result()
  override def dropRight(n: Int): C = newSpecificBuilder.addAll(sizedIterator.take(size - Math.max(n, 0))).result()

  override def concat[V2 >: V](suffix: IterableOnce[(K, V2)]): CC[K, V2] =
    clone().asInstanceOf[Growable[(K, V2)]].addAll(suffix).asInstanceOf[CC[K, V2]]

  def updated[V1 >: V](key: K, value: V1): CC[K, V1] = concat[V1](Iterator.single[(K, V1)]((key, value)))

  override def withFilter(p: ((K, V)) => Boolean): MapWithFilter[K, V, Iterable, CC] =
    new MapWithFilter[K, V, Iterable, CC](this, iterableFactory, mapFactory, p)

  def put(key: K, value: V): Option[V] =
    val previous = get(key)
    update(key, value)
    previous

  def remove(key: K): Option[V] =
    val previous = get(key)
    if !previous.isEmpty then subtractOne(key)
    previous

  def getOrElseUpdate(key: K, defaultValue: => V): V =
    val found = get(key)
    if !found.isEmpty then found.get
    else
      val value = defaultValue
      update(key, value)
      value

  def updateWith(key: K)(remappingFunction: Option[V] => Option[V]): Option[V] =
    val value = remappingFunction(get(key))
    if value.isEmpty then subtractOne(key) else update(key, value.get)
    value

  def filterInPlace(p: (K, V) => Boolean): this.type =
    subtractAll(iterator.filterNot(entry => p(entry._1, entry._2)).map[K](entry => entry._1).toList)

  def mapValuesInPlace(f: (K, V) => V): this.type =
    toList.foreach[Unit](entry => update(entry._1, f(entry._1, entry._2)))
    this

  final def retain(p: (K, V) => Boolean): this.type = filterInPlace(p)
  final def transform(f: (K, V) => V): this.type = mapValuesInPlace(f)

abstract class AbstractMap[K, V] extends collection.AbstractMap[K, V] with Map[K, V]
