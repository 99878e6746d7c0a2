package scala.collection
package mutable

/** What the sets that keep their elements in a `HashTable` share. */
abstract class HashedSet[A] private[mutable] (table: HashTable) extends AbstractSet[A] with java.io.Serializable:
  override def knownSize: Int = table.size
  override def sizeHint(size: Int): Unit = table.sizeHint(size)

  def iterator: Iterator[A] = new TableKeyIterator[A](table.iterator)
  def contains(elem: A): Boolean = table.find(elem) != null
  def clear(): Unit = table.clear()
  override def remove(elem: A): Boolean = table.remove(elem) != null

  override def add(elem: A): Boolean =
    val before = table.size
    table.obtain(elem)
    table.size != before

  def addOne(elem: A): this.type =
    table.obtain(elem)
    this

  def subtractOne(elem: A): this.type =
    table.remove(elem)
    this

  override def addAll(elems: IterableOnce[A]): this.type =
    table.sizeHint(elems.knownSize)
    super.addAll(elems)
