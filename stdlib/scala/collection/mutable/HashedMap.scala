package scala.collection
package mutable

/** What the maps that keep their entries in a `HashTable` share. */
abstract class HashedMap[K, V] private[mutable] (table: HashTable)
    extends AbstractMap[K, V]
    with java.io.Serializable:
  override def knownSize: Int = table.size
  override def sizeHint(size: Int): Unit = table.sizeHint(size)
  override def clear(): Unit = table.clear()

  def iterator: Iterator[(K, V)] = new TablePairIterator[K, V](table.iterator)
  override def keysIterator: Iterator[K] = new TableKeyIterator[K](table.iterator)
  override def valuesIterator: Iterator[V] = new TableValueIterator[V](table.iterator)

  override def foreach[U](f: ((K, V)) => U): Unit =
    val it = table.iterator
    while it.hasNext do f(pairOf(it.next()))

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

  private[mutable] final def pairOf(entry: HashEntry): (K, V) = (entry.key.asInstanceOf[K], entry.value.asInstanceOf[V])
  private def valueOf(entry: HashEntry): Option[V] = if entry == null then None else Some(entry.value.asInstanceOf[V])
