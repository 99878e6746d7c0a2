package scala.collection
package mutable

/** The state of a mutable sorted collection: a tree, shared with its ranges, seen from `from` up to `until`. */
private[mutable] final class TreeWindow[K](shared: TreeCell, from: Option[K], until: Option[K], ordering: Ordering[K])
    extends java.io.Serializable:
  def tree: Tree =
    if from.isEmpty && until.isEmpty then shared.tree else Tree.range[K](shared.tree, from, until, ordering)

  def rank(key: K): Int = Tree.rank[K](tree, key, ordering)
  def find(key: K): Tree = Tree.find[K](tree, key, ordering)
  def update(key: K, value: Any): Unit = shared.tree = Tree.updated[K](shared.tree, key, value, ordering)
  def remove(key: K): Unit = shared.tree = Tree.removed[K](shared.tree, key, ordering)

  def clear(): Unit =
    if from.isEmpty && until.isEmpty then shared.tree = null
    else Tree.keys[K](tree, 0).foreach[Unit](key => remove(key))

  def copy: TreeWindow[K] = new TreeWindow[K](new TreeCell(shared.tree), from, until, ordering)

  def narrowed(newFrom: Option[K], newUntil: Option[K]): TreeWindow[K] =
    val lower = from.iterator.concat[K](newFrom.iterator).maxOption[K](using ordering)
    new TreeWindow[K](shared, lower, until.iterator.concat[K](newUntil.iterator).minOption[K](using ordering), ordering)

private[mutable] object TreeWindow:
  def empty[K](ordering: Ordering[K]): TreeWindow[K] = new TreeWindow[K](new TreeCell(null), None, None, ordering)

private[mutable] final class TreeCell(var tree: Tree) extends java.io.Serializable
