package scala.collection
package immutable

/** An immutable sorted map in a balanced tree. */
final class TreeMap[K, +V] private (tree: Tree, val ordering: Ordering[K])
    extends AbstractMap[K, V]
    with SortedMap[K, V]
    with java.io.Serializable
    with MapOps[K, V, Map, TreeMap[K, V]]
    with collection.SortedMapOps[K, V, TreeMap, TreeMap[K, V]]:
  def this()(implicit ordering: Ordering[K]) = this(null, ordering)

  override def sortedMapFactory: SortedMapFactory[TreeMap] = TreeMap
  override protected def className: String = "TreeMap"
  override def knownSize: Int = Tree.size(tree)
  override def keySet: TreeSet[K] = new TreeSet[K](tree, ordering)

  def iterator: Iterator[(K, V)] = Tree.entries[K, V](tree, 0)
  def iteratorFrom(start: K): Iterator[(K, V)] = Tree.entries[K, V](tree, Tree.rank[K](tree, start, ordering))
  def get(key: K): Option[V] = Tree.valueOf[V](Tree.find[K](tree, key, ordering))

  def updated[V1 >: V](key: K, value: V1): TreeMap[K, V1] =
    new TreeMap[K, V1](Tree.updated[K](tree, key, value, ordering), ordering)

  def removed(key: K): TreeMap[K, V] = withTree(Tree.removed[K](tree, key, ordering))
  def rangeImpl(from: Option[K], until: Option[K]): TreeMap[K, V] = withTree(Tree.range[K](tree, from, until, ordering))

  override def +[V1 >: V](kv: (K, V1)): TreeMap[K, V1] = updated[V1](kv._1, kv._2)
  override def ++[V2 >: V](xs: IterableOnce[(K, V2)]): TreeMap[K, V2] = concat[V2](xs)

  override def concat[V2 >: V](suffix: IterableOnce[(K, V2)]): TreeMap[K, V2] =
    super.concat[V2](suffix).asInstanceOf[TreeMap[K, V2]]

  override def transform[W](f: (K, V) => W): TreeMap[K, W] = super.transform[W](f).asInstanceOf[TreeMap[K, W]]

  override def updatedWith[V1 >: V](key: K)(remappingFunction: Option[V] => Option[V1]): TreeMap[K, V1] =
    super.updatedWith[V1](key)(remappingFunction).asInstanceOf[TreeMap[K, V1]]

  override def head: (K, V) = Tree.entry[K, V](Tree.at(tree, 0))
  override def last: (K, V) = Tree.entry[K, V](Tree.at(tree, size - 1))
  override def slice(from: Int, until: Int): TreeMap[K, V] = withTree(Tree.slice(tree, from, until))
  override def take(n: Int): TreeMap[K, V] = slice(0, n)
  override def drop(n: Int): TreeMap[K, V] = slice(n, size)
  override def tail: TreeMap[K, V] = removed(firstKey)
  override def init: TreeMap[K, V] = removed(lastKey)

  private def withTree(changed: Tree): TreeMap[K, V] =
    if changed eq tree then this else new TreeMap[K, V](changed, ordering)

object TreeMap extends SortedMapFactory[TreeMap]:
  def from[K, V](it: IterableOnce[(K, V)])(implicit ord: Ordering[K]): TreeMap[K, V] =
    new TreeMap[K, V](null, ord).concat[V](it)
