package scala.collection
package immutable

/** The middle of a `Vector`: a persistent 32-way trie that holds `count` leaves at the positions from `first` on.
  * The root chooses its child by the bits of a position from `shift` up.
  */
private[immutable] final class LeafTrie(root: Array[Any], shift: Int, first: Int, val count: Int)
    extends java.io.Serializable:
  def apply(index: Int): Array[Any] =
    val position = first + index
    var node = root
    var level = shift
    while level > 5 do
      node = node((position >>> level) & 31).asInstanceOf[Array[Any]]
      level -= 5
    // The last two levels stand outside the loop, which most vectors thus never enter.
    if level > 0 then node = node((position >>> 5) & 31).asInstanceOf[Array[Any]]
    node(position & 31).asInstanceOf[Array[Any]]

  def updated(index: Int, leaf: Array[Any]): LeafTrie =
    new LeafTrie(stored(root, shift, first + index, leaf), shift, first, count)

  def appended(leaf: Array[Any]): LeafTrie =
    if first + count == 32 << shift then deepened.appended(leaf)
    else new LeafTrie(stored(root, shift, first + count, leaf), shift, first, count + 1)

  def prepended(leaf: Array[Any]): LeafTrie =
    if count == 0 then new LeafTrie(stored(null, 0, 31, leaf), 0, 31, 1)
    else if first == 0 then deepened.prepended(leaf)
    else new LeafTrie(stored(root, shift, first - 1, leaf), shift, first - 1, count + 1)

  def mapped(f: Any => Any): LeafTrie =
    if count == 0 then this else new LeafTrie(mappedNode(root, shift, f), shift, first, count)

  /** The leaves from `from` up to but excluding `until`. The result holds on to no others, and is no deeper than it
    * must be.
    */
  def slice(from: Int, until: Int): LeafTrie =
    if from >= until then LeafTrie.empty
    else if until - from == count then this
    else
      var node = root
      var level = shift
      var low = first + from
      var high = first + until - 1
      while level > 0 && (low >>> level) == (high >>> level) do
        node = node(low >>> level).asInstanceOf[Array[Any]]
        low &= (1 << level) - 1
        high &= (1 << level) - 1
        level -= 5
      new LeafTrie(pruned(node, level, low, high), level, low, until - from)

  /** One level deeper, with the old root in the middle so that there is room on both sides. */
  private def deepened: LeafTrie =
    val parent = new Array[Any](32)
    parent(16) = root
    new LeafTrie(parent, shift + 5, first + (16 << (shift + 5)), count)

  private def mappedNode(node: Any, level: Int, f: Any => Any): Array[Any] =
    if node == null then null
    else Slots.mapped(node.asInstanceOf[Array[Any]], if level < 0 then f else child => mappedNode(child, level - 5, f))

  private def stored(node: Array[Any], level: Int, position: Int, leaf: Array[Any]): Array[Any] =
    if level < 0 then leaf
    else
      val copy = if node == null then new Array[Any](32) else node.clone()
      val slot = (position >>> level) & 31
      copy(slot) = stored(copy(slot).asInstanceOf[Array[Any]], level - 5, position, leaf)
      copy

  /** `node` with only the leaves from `low` to `high`, both inclusive and relative to it. */
  private def pruned(node: Array[Any], level: Int, low: Int, high: Int): Array[Any] =
    if level < 0 || (low <= 0 && high >= (32 << level) - 1) then node
    else
      val copy = new Array[Any](32)
      var slot = Math.max(low, 0) >>> level
      while slot < 32 && (slot << level) <= high do
        copy(slot) = pruned(
          node(slot).asInstanceOf[Array[Any]], level - 5, low - (slot << level), high - (slot << level)
        )
        slot += 1
      copy

private[immutable] object LeafTrie:
  val empty: LeafTrie = new LeafTrie(null, 0, 0, 0)
