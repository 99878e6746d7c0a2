package scala.collection
package mutable

/** A mutable map with keys of type `Long`, whose `apply` asks `defaultEntry` for a missing key. */
final class LongMap[V](defaultEntry: Long => V, initialBufferSize: Int)
    extends HashedMap[Long, V](new HashTable(initialBufferSize, 0.75))
    with MapOps[Long, V, Map, LongMap[V]]:
  def this(defaultEntry: Long => V) = this(defaultEntry, 16)
  def this(initialBufferSize: Int) = this(key => throw new NoSuchElementException("" + key), initialBufferSize)
  def this() = this(16)

  override protected def stringPrefix: String = "LongMap"
  override protected def fromSpecific(coll: IterableOnce[(Long, V)]): LongMap[V] = LongMap.from[V](coll)
  override def default(key: Long): V = defaultEntry(key)
  override def clone(): LongMap[V] = new LongMap[V](defaultEntry).addAll(this)

  def getOrNull(key: Long): V = getOrElse[Any](key, null).asInstanceOf[V]
  def addOne(key: Long, value: V): this.type = addOne((key, value))
  def foreachKey[U](f: Long => U): Unit = keysIterator.foreach[U](f)
  def foreachValue[U](f: V => U): Unit = valuesIterator.foreach[U](f)

  def mapValuesNow[W](f: V => W): LongMap[W] =
    LongMap.from[W](iterator.map[(Long, W)](entry => (entry._1, f(entry._2))))

object LongMap:
  def empty[V]: LongMap[V] = new LongMap[V]()
  def withDefault[V](default: Long => V): LongMap[V] = new LongMap[V](default)
  def apply[V](elems: (Long, V)*): LongMap[V] = from[V](elems)
  def from[V](source: IterableOnce[(Long, V)]): LongMap[V] = empty[V].addAll(source)
  def newBuilder[V]: Builder[(Long, V), LongMap[V]] = empty[V]

  implicit def toFactory[V](companion: LongMap.type): Factory[(Long, V), LongMap[V]] =
    new FunctionFactory[(Long, V), LongMap[V]](entries => from[V](entries))
