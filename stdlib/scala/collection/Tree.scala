package scala.collection

/** A node of the persistent weight-balanced search tree behind all the sorted sets and maps. The empty tree is `null`.
  * Nodes know their size, so a range of keys is a range of ranks.
  */
private[collection] final class Tree(val key: Any, val value: Any, val left: Tree, val right: Tree)
    extends java.io.Serializable:
  val size: Int = Tree.size(left) + Tree.size(right) + 1

private[collection] object Tree:
  def size(tree: Tree): Int = if tree == null then 0 else tree.size

  /** The node of `key`, or `null`. */
  def find[K](tree: Tree, key: K, ord: Ordering[K]): Tree =
    var node = tree
    while node != null do
      val order = ord.compare(key, node.key.asInstanceOf[K])
      if order == 0 then return node
      node = if order < 0 then node.left else node.right
    null

  /** The number of keys below `key`. */
  def rank[K](tree: Tree, key: K, ord: Ordering[K]): Int =
    var node = tree
    var below = 0
    while node != null do
      if ord.compare(key, node.key.asInstanceOf[K]) <= 0 then node = node.left
      else
        below += size(node.left) + 1
        node = node.right
    below

  def at(tree: Tree, rank: Int): Tree =
    if tree == null then throw new NoSuchElementException("empty tree")
    val below = size(tree.left)
    if rank < below then at(tree.left, rank) else if rank > below then at(tree.right, rank - below - 1) else tree

  def updated[K](tree: Tree, key: K, value: Any, ord: Ordering[K]): Tree =
    if tree == null then new Tree(key, value, null, null)
    else
      val order = ord.compare(key, tree.key.asInstanceOf[K])
      if order < 0 then balanced(tree, updated[K](tree.left, key, value, ord), tree.right)
      else if order > 0 then balanced(tree, tree.left, updated[K](tree.right, key, value, ord))
      else if value == null && tree.value == null then tree
      else new Tree(tree.key, value, tree.left, tree.right)

  def removed[K](tree: Tree, key: K, ord: Ordering[K]): Tree =
    if tree == null then null
    else
      val order = ord.compare(key, tree.key.asInstanceOf[K])
      if order < 0 then balanced(tree, removed[K](tree.left, key, ord), tree.right)
      else if order > 0 then balanced(tree, tree.left, removed[K](tree.right, key, ord))
      else if tree.right == null then tree.left
      else balanced(at(tree.right, 0), tree.left, slice(tree.right, 1, tree.size))

  /** The nodes with ranks from `from` up to but excluding `until`. */
  def slice(tree: Tree, from: Int, until: Int): Tree =
    if tree == null || from >= until || from >= tree.size || until <= 0 then null
    else if from <= 0 && until >= tree.size then tree
    else
      val own = size(tree.left)
      val left = slice(tree.left, from, until)
      val right = slice(tree.right, Math.max(from, 0) - own - 1, until - own - 1)
      if own < from then right else if own >= until then left else joined(tree, left, right)

  def range[K](tree: Tree, from: Option[K], until: Option[K], ord: Ordering[K]): Tree =
    val first = if from.isEmpty then 0 else rank[K](tree, from.get, ord)
    slice(tree, first, if until.isEmpty then size(tree) else rank[K](tree, until.get, ord))

  def keys[K](tree: Tree, fromRank: Int): Iterator[K] =
    new TreeIterator(tree, fromRank).map[K](node => node.key.asInstanceOf[K])

  def entries[K, V](tree: Tree, fromRank: Int): Iterator[(K, V)] =
    new TreeIterator(tree, fromRank).map[(K, V)](node => entry[K, V](node))

  def entry[K, V](node: Tree): (K, V) = (node.key.asInstanceOf[K], node.value.asInstanceOf[V])
  def valueOf[V](node: Tree): Option[V] = if node == null then None else Some(node.value.asInstanceOf[V])

  private def outweighs(heavy: Tree, light: Tree): Boolean = size(heavy) + 1 > 3 * (size(light) + 1)

  private def over(node: Tree, left: Tree, right: Tree): Tree =
    if (left eq node.left) && (right eq node.right) then node else new Tree(node.key, node.value, left, right)

  /** The entry of `node` between subtrees that are at most one rotation out of balance. */
  private def balanced(node: Tree, left: Tree, right: Tree): Tree =
    if outweighs(right, left) then
      val inner = right.left
      if size(inner) + 1 < 2 * (size(right.right) + 1) then over(right, over(node, left, inner), right.right)
      else over(inner, over(node, left, inner.left), over(right, inner.right, right.right))
    else if outweighs(left, right) then
      val inner = left.right
      if size(inner) + 1 < 2 * (size(left.left) + 1) then over(left, left.left, over(node, inner, right))
      else over(inner, over(left, left.left, inner.left), over(node, inner.right, right))
    else over(node, left, right)

  /** The entry of `node` between subtrees of any sizes. */
  private def joined(node: Tree, left: Tree, right: Tree): Tree =
    if outweighs(right, left) then balanced(right, joined(node, left, right.left), right.right)
    else if outweighs(left, right) then balanced(left, left.left, joined(node, left.right, right))
    else over(node, left, right)

/** The nodes in order, from the one of rank `fromRank`. */
private[collection] final class TreeIterator(tree: Tree, fromRank: Int) extends AbstractIterator[Tree]:
  private var pending: immutable.List[Tree] = immutable.Nil
  descend(tree, fromRank)

  def hasNext: Boolean = !pending.isEmpty

  def next(): Tree =
    if pending.isEmpty then throw Errors.exhausted()
    val node = pending.head
    pending = pending.tail
    descend(node.right, 0)
    node

  private def descend(root: Tree, rank: Int): Unit =
    var node = root
    var skip = rank
    while node != null do
      if skip <= Tree.size(node.left) then
        pending = pending.prepended[Tree](node)
        node = node.left
      else
        skip -= Tree.size(node.left) + 1
        node = node.right
