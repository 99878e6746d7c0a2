package scala.collection
package mutable

/** A mutable sorted set in a balanced tree. Its ranges share their elements with it. */
final class TreeSet[A] private (window: TreeWindow[A], val ordering: Ordering[A])
    extends AbstractSet[A]
    with SortedSet[A]
    with java.io.Serializable
    with SetOps[A, Set, TreeSet[A]]
    with collection.SortedSetOps[A, TreeSet, TreeSet[A]]:
  def this()(implicit ord: Ordering[A]) = this(TreeWindow.empty[A](ord), ord)

  override def sortedIterableFactory: SortedIterableFactory[TreeSet] = TreeSet
  override protected def className: String = "TreeSet"
  override def knownSize: Int = Tree.size(window.tree)
  override def clone(): TreeSet[A] = new TreeSet[A](window.copy, ordering)
  override def head: A = Tree.at(window.tree, 0).key.asInstanceOf[A]
  override def last: A = Tree.at(window.tree, size - 1).key.asInstanceOf[A]

  def iterator: Iterator[A] = Tree.keys[A](window.tree, 0)
  def iteratorFrom(start: A): Iterator[A] = Tree.keys[A](window.tree, window.rank(start))
  def contains(elem: A): Boolean = window.find(elem) != null
  def rangeImpl(from: Option[A], until: Option[A]): TreeSet[A] = new TreeSet[A](window.narrowed(from, until), ordering)
  def clear(): Unit = window.clear()

  def addOne(elem: A): this.type =
    window.update(elem, null)
    this

  def subtractOne(elem: A): this.type =
    window.remove(elem)
    this

object TreeSet extends SortedIterableFactory[TreeSet]:
  def from[A](it: IterableOnce[A])(implicit ord: Ordering[A]): TreeSet[A] =
    new TreeSet[A](TreeWindow.empty[A](ord), ord).addAll(it)
