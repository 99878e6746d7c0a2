package scala.collection
package mutable

/** A mutable set in order of insertion. */
class LinkedHashSet[A] extends AbstractSet[A] with java.io.Serializable with SetOps[A, LinkedHashSet, LinkedHashSet[A]]:
  private val entries: LinkedHashMap[A, Null] = new LinkedHashMap[A, Null]()

  override def iterableFactory: IterableFactory[LinkedHashSet] = LinkedHashSet
  override protected def stringPrefix: String = "LinkedHashSet"
  override def knownSize: Int = entries.size

  override def head: A =
    if isEmpty then throw new NoSuchElementException("Cannot call .head on empty LinkedHashSet") else entries.head._1

  override def last: A =
    if isEmpty then throw new NoSuchElementException("Cannot call .last on empty LinkedHashSet") else entries.last._1

  def iterator: Iterator[A] = entries.keysIterator
  def contains(elem: A): Boolean = entries.contains(elem)
  def clear(): Unit = entries.clear()

  def addOne(elem: A): this.type =
    entries.update(elem, null)
    this

  def subtractOne(elem: A): this.type =
    entries.subtractOne(elem)
    this

object LinkedHashSet extends IterableFactory[LinkedHashSet]:
  def empty[A]: LinkedHashSet[A] = new LinkedHashSet[A]()
  def from[A](source: IterableOnce[A]): LinkedHashSet[A] = empty[A].addAll(source)
  def newBuilder[A]: Builder[A, LinkedHashSet[A]] = empty[A]
