package scala.collection
package mutable

/** A mutable set in a hash table. */
class HashSet[A](initialCapacity: Int, loadFactor: Double)
    extends AbstractSet[A]
    with java.io.Serializable
    with SetOps[A, HashSet, HashSet[A]]:
  private val table: HashTable = new HashTable(initialCapacity, loadFactor)

  def this() = this(16, 0.75)

  override def iterableFactory: IterableFactory[HashSet] = HashSet
  override protected def className: String = "HashSet"
  override def knownSize: Int = table.size
  override def sizeHint(size: Int): Unit = table.sizeHint(size)

  def iterator: Iterator[A] = table.iterator.map[A](entry => entry.key.asInstanceOf[A])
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

object HashSet extends IterableFactory[HashSet]:
  def empty[A]: HashSet[A] = new HashSet[A]()
  def from[A](source: IterableOnce[A]): HashSet[A] = new HashSet[A](HashTable.capacityFor(source), 0.75).addAll(source)
  def newBuilder[A]: Builder[A, HashSet[A]] = empty[A]
