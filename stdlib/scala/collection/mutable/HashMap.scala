package scala.collection
package mutable

/** A mutable map in a hash table. */
class HashMap[K, V](initialCapacity: Int, loadFactor: Double)
    extends AbstractMap[K, V]
    with java.io.Serializable
    with MapOps[K, V, HashMap, HashMap[K, V]]:
  private val table: HashTable = new HashTable(initialCapacity, loadFactor)

  def this() = this(16, 0.75)

  override def mapFactory: MapFactory[HashMap] = HashMap
  override protected def stringPrefix: String = "HashMap"
  override def knownSize: Int = table.size
  override def sizeHint(size: Int): Unit = table.sizeHint(size)
  override def clear(): Unit = table.clear()

  def iterator: Iterator[(K, V)] =
    table.iterator.map[(K, V)](entry => (entry.key.asInstanceOf[K], entry.value.asInstanceOf[V]))

  override def keysIterator: Iterator[K] = table.iterator.map[K](entry => entry.key.asInstanceOf[K])
  override def valuesIterator: Iterator[V] = table.iterator.map[V](entry => entry.value.asInstanceOf[V])

  def get(key: K): Option[V] = valueOf(table.find(key))
  override def contains(key: K): Boolean = table.find(key) != null
  override def update(key: K, value: V): Unit = table.obtain(key).value = value
  override def remove(key: K): Option[V] = valueOf(table.remove(key))

  override def apply(key: K): V =
    val entry = table.find(key)
    if entry == null then default(key) else entry.value.asInstanceOf[V]

  override def getOrElse[V1 >: V](key: K, default: => V1): V1 =
    val entry = table.find(key)
    if entry == null then default else entry.value.asInstanceOf[V1]

  def addOne(elem: (K, V)): this.type =
    update(elem._1, elem._2)
    this

  def subtractOne(elem: K): this.type =
    table.remove(elem)
    this

  override def addAll(elems: IterableOnce[(K, V)]): this.type =
    table.sizeHint(elems.knownSize)
    super.addAll(elems)

  override def mapValuesInPlace(f: (K, V) => V): this.type =
    table.iterator.foreach[Unit](entry => entry.value = f(entry.key.asInstanceOf[K], entry.value.asInstanceOf[V]))
    this

  private def valueOf(entry: HashEntry): Option[V] = if entry == null then None else Some(entry.value.asInstanceOf[V])

object HashMap extends MapFactory[HashMap]:
  def empty[K, V]: HashMap[K, V] = new HashMap[K, V]()

  def from[K, V](it: IterableOnce[(K, V)]): HashMap[K, V] =
    new HashMap[K, V](HashTable.capacityFor(it), 0.75).addAll(it)

  override def newBuilder[K, V]: Builder[(K, V), HashMap[K, V]] = empty[K, V]
