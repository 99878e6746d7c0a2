package scala.collection
package mutable

/** A mutable sorted map in a balanced tree. Its ranges share their entries with it. */
final class TreeMap[K, V] private (window: TreeWindow[K], val ordering: Ordering[K])
    extends AbstractMap[K, V]
    with SortedMap[K, V]
    with java.io.Serializable
    with MapOps[K, V, Map, TreeMap[K, V]]
    with collection.SortedMapOps[K, V, TreeMap, TreeMap[K, V]]:
  def this()(implicit ord: Ordering[K]) = this(TreeWindow.empty[K](ord), ord)

  override def sortedMapFactory: SortedMapFactory[TreeMap] = TreeMap
  override protected def className: String = "TreeMap"
  override def knownSize: Int = Tree.size(window.tree)
  override def clone(): TreeMap[K, V] = new TreeMap[K, V](window.copy, ordering)
  override def head: (K, V) = Tree.entry[K, V](Tree.at(window.tree, 0))
  override def last: (K, V) = Tree.entry[K, V](Tree.at(window.tree, size - 1))
  override def update(key: K, value: V): Unit = window.update(key, value)
  override def clear(): Unit = window.clear()

  def iterator: Iterator[(K, V)] = Tree.entries[K, V](window.tree, 0)
  def iteratorFrom(start: K): Iterator[(K, V)] = Tree.entries[K, V](window.tree, window.rank(start))

  def rangeImpl(from: Option[K], until: Option[K]): TreeMap[K, V] =
    new TreeMap[K, V](window.narrowed(from, until), ordering)

  def get(key: K): Option[V] = Tree.valueOf[V](window.find(key))

  def addOne(elem: (K, V)): this.type =
    update(elem._1, elem._2)
    this

  def subtractOne(elem: K): this.type =
    window.remove(elem)
    this

object TreeMap extends SortedMapFactory[TreeMap]:
  def from[K, V](it: IterableOnce[(K, V)])(implicit ord: Ordering[K]): TreeMap[K, V] =
    new TreeMap[K, V](TreeWindow.empty[K](ord), ord).addAll(it)
