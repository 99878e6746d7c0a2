package scala.collection
package mutable

/** A mutable map in order of insertion: a hash table of links that form a ring through `ends`. */
class LinkedHashMap[K, V]
    extends AbstractMap[K, V]
    with SeqMap[K, V]
    with java.io.Serializable
    with MapOps[K, V, LinkedHashMap, LinkedHashMap[K, V]]:
  private val table: HashTable = new HashTable(16, 0.75)
  private var ends: Link = new Link(null, null)

  override def mapFactory: MapFactory[LinkedHashMap] = LinkedHashMap
  override protected def stringPrefix: String = "LinkedHashMap"
  override def knownSize: Int = table.size
  override def keySet: collection.Set[K] = new KeySet[K](this, LinkedHashSet)

  override def head: (K, V) =
    if isEmpty then throw new NoSuchElementException("Cannot call .head on empty LinkedHashMap")
    else entryOf(ends.later)

  override def last: (K, V) =
    if isEmpty then throw new NoSuchElementException("Cannot call .last on empty LinkedHashMap")
    else entryOf(ends.earlier)

  def iterator: Iterator[(K, V)] =
    val end = ends
    var upcoming = end.later
    new PullIterator[(K, V)](() =>
      val link = upcoming
      upcoming = link.later
      if link eq end then Absent else entryOf(link)
    )

  def get(key: K): Option[V] =
    val entry = table.find(key)
    if entry == null then None else Some(entry.value.asInstanceOf[Link].value.asInstanceOf[V])

  override def update(key: K, value: V): Unit =
    val entry = table.obtain(key)
    if entry.value == null then entry.value = new Link(key, value).insertBefore(ends)
    else entry.value.asInstanceOf[Link].value = value

  def addOne(elem: (K, V)): this.type =
    update(elem._1, elem._2)
    this

  def subtractOne(elem: K): this.type =
    val entry = table.remove(elem)
    if entry != null then entry.value.asInstanceOf[Link].unlink()
    this

  override def clear(): Unit =
    table.clear()
    ends = new Link(null, null)

  private def entryOf(link: Link): (K, V) = (link.key.asInstanceOf[K], link.value.asInstanceOf[V])

object LinkedHashMap extends MapFactory[LinkedHashMap]:
  def empty[K, V]: LinkedHashMap[K, V] = new LinkedHashMap[K, V]()
  def from[K, V](it: IterableOnce[(K, V)]): LinkedHashMap[K, V] = empty[K, V].addAll(it)

private[mutable] final class Link(val key: Any, var value: Any) extends java.io.Serializable:
  var earlier: Link = this
  var later: Link = this

  def insertBefore(successor: Link): Link =
    earlier = successor.earlier
    later = successor
    earlier.later = this
    successor.earlier = this
    this

  def unlink(): Unit =
    earlier.later = later
    later.earlier = earlier
