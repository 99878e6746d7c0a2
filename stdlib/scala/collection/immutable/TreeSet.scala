package scala.collection
package immutable

/** An immutable sorted set in a balanced tree. */
final class TreeSet[A] private[collection] (tree: Tree, val ordering: Ordering[A])
    extends AbstractSet[A]
    with SortedSet[A]
    with java.io.Serializable
    with SetOps[A, Set, TreeSet[A]]
    with collection.SortedSetOps[A, TreeSet, TreeSet[A]]:
  def this()(implicit ordering: Ordering[A]) = this(null, ordering)

  override def sortedIterableFactory: SortedIterableFactory[TreeSet] = TreeSet
  override protected def className: String = "TreeSet"
  override def knownSize: Int = Tree.size(tree)

  def iterator: Iterator[A] = Tree.keys[A](tree, 0)
  def iteratorFrom(start: A): Iterator[A] = Tree.keys[A](tree, Tree.rank[A](tree, start, ordering))
  def contains(elem: A): Boolean = Tree.find[A](tree, elem, ordering) != null
  def incl(elem: A): TreeSet[A] = withTree(Tree.updated[A](tree, elem, null, ordering))
  def excl(elem: A): TreeSet[A] = withTree(Tree.removed[A](tree, elem, ordering))
  def rangeImpl(from: Option[A], until: Option[A]): TreeSet[A] = withTree(Tree.range[A](tree, from, until, ordering))

  override def head: A = Tree.at(tree, 0).key.asInstanceOf[A]
  override def last: A = Tree.at(tree, size - 1).key.asInstanceOf[A]
  override def slice(from: Int, until: Int): TreeSet[A] = withTree(Tree.slice(tree, from, until))
  override def take(n: Int): TreeSet[A] = slice(0, n)
  override def drop(n: Int): TreeSet[A] = slice(n, size)
  override def tail: TreeSet[A] = excl(head)
  override def init: TreeSet[A] = excl(last)

  private def withTree(changed: Tree): TreeSet[A] = if changed eq tree then this else new TreeSet[A](changed, ordering)

object TreeSet extends SortedIterableFactory[TreeSet]:
  def from[A](it: IterableOnce[A])(implicit ord: Ordering[A]): TreeSet[A] = new TreeSet[A](null, ord).concat(it)
