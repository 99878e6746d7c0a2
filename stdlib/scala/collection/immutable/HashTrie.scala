package scala.collection
package immutable

/** A node of the compressed hash-array mapped prefix tree (CHAMP) behind `HashMap` and `HashSet`.
  *
  * Each level takes five bits of a key's hash, from `shift` up, as one of 32 slots. `keyMap` marks the slots that hold
  * an entry and `childMap` those that hold a node; the arrays have only the marked slots, in order. An entry sits as
  * near the root as it can, so the order of iteration depends on the keys alone. Keys whose whole hashes collide share
  * a node below the last level, which is searched linearly. A set leaves `values` null.
  */
private[immutable] final class HashTrie(
    val keyMap: Int,
    val childMap: Int,
    val keys: Array[Any],
    val values: Array[Any],
    val hashes: Array[Int],
    val children: Array[Any],
    val size: Int
) extends java.io.Serializable:
  def child(index: Int): HashTrie = children(index).asInstanceOf[HashTrie]
  def value(index: Int): Any = if values == null then null else values(index)

  /** The value of `key`, or `Absent`. */
  def lookUp(key: Any): Any =
    val hash = HashTrie.hashOf(key)
    var node = this
    var shift = 0
    while (node.childMap & HashTrie.bitOf(hash, shift)) != 0 do
      node = node.child(HashTrie.indexOf(node.childMap, HashTrie.bitOf(hash, shift)))
      shift += 5
    val index = node.position(key, hash, shift)
    if index < 0 then Absent else node.value(index)

  def updated(key: Any, value: Any): HashTrie = updated(key, value, HashTrie.hashOf(key), 0, false)

  /** Like `updated`, but saves copies by spoiling this trie, which nothing else may share. */
  def updatedUnshared(key: Any, value: Any): HashTrie = updated(key, value, HashTrie.hashOf(key), 0, true)

  def removed(key: Any): HashTrie = removed(key, HashTrie.hashOf(key), 0)

  private def updated(key: Any, newValue: Any, hash: Int, shift: Int, unshared: Boolean): HashTrie =
    val bit = HashTrie.bitOf(hash, shift)
    if (childMap & bit) != 0 then
      val slot = HashTrie.indexOf(childMap, bit)
      withChild(slot, child(slot).updated(key, newValue, hash, shift + 5, unshared), unshared)
    else
      val index = position(key, hash, shift)
      if index >= 0 then
        if values == null then this
        else new HashTrie(keyMap, childMap, keys, Slots.updated(values, index, newValue), hashes, children, size)
      else if shift > 30 then withEntry(0, keys.length, key, newValue, hash, childMap, children, size + 1)
      else if (keyMap & bit) == 0 then
        withEntry(bit, HashTrie.indexOf(keyMap, bit), key, newValue, hash, childMap, children, size + 1)
      else
        val taken = HashTrie.indexOf(keyMap, bit)
        val moved = blank.updated(keys(taken), value(taken), hashes(taken), shift + 5, true)
        val below = moved.updated(key, newValue, hash, shift + 5, true)
        withoutEntry(
          bit, taken, childMap | bit, Slots.inserted(children, HashTrie.indexOf(childMap, bit), below), size + 1
        )

  private def removed(key: Any, hash: Int, shift: Int): HashTrie =
    val bit = HashTrie.bitOf(hash, shift)
    if (childMap & bit) != 0 then
      val slot = HashTrie.indexOf(childMap, bit)
      val below = child(slot).removed(key, hash, shift + 5)
      if below.size > 1 then withChild(slot, below, false)
      else
        val others = Slots.removed(children, slot)
        withEntry(
          bit,
          HashTrie.indexOf(keyMap, bit),
          below.keys(0), below.value(0), below.hashes(0), childMap ^ bit, others, size - 1
        )
    else
      val index = position(key, hash, shift)
      if index < 0 then this else withoutEntry(bit, index, childMap, children, size - 1)

  def transformed(f: (Any, Any) => Any): HashTrie =
    val newValues = new Array[Any](keys.length)
    val newChildren = new Array[Any](children.length)
    var i = 0
    while i < keys.length do
      newValues(i) = f(keys(i), values(i))
      i += 1
    i = 0
    while i < children.length do
      newChildren(i) = child(i).transformed(f)
      i += 1
    new HashTrie(keyMap, childMap, keys, newValues, hashes, newChildren, size)

  /** The entries that `keep` accepts. Their hashes are reused, and if that is all of them, so is the trie. */
  def filtered(keep: (Any, Any) => Boolean): HashTrie =
    val result = addAccepted(blank, keep)
    if result.size == size then this else result

  private def addAccepted(unshared: HashTrie, keep: (Any, Any) => Boolean): HashTrie =
    var result = unshared
    var i = 0
    while i < keys.length do
      if keep(keys(i), value(i)) then result = result.updated(keys(i), value(i), hashes(i), 0, true)
      i += 1
    i = 0
    while i < children.length do
      result = child(i).addAccepted(result, keep)
      i += 1
    result

  private def blank: HashTrie = if values == null then HashTrie.emptySet else HashTrie.emptyMap

  /** The index of `key` among the entries of this node, or -1. */
  private def position(key: Any, hash: Int, shift: Int): Int =
    val bit = HashTrie.bitOf(hash, shift)
    if shift > 30 then Slots.indexOf(keys, key)
    else if (keyMap & bit) == 0 then -1
    else
      val index = HashTrie.indexOf(keyMap, bit)
      if hashes(index) == hash && key == keys(index) then index else -1

  private def withChild(slot: Int, node: HashTrie, unshared: Boolean): HashTrie =
    val old = child(slot)
    if node eq old then this
    else
      val changed = if unshared then children else Slots.resized(children, children.length)
      changed(slot) = node
      new HashTrie(keyMap, childMap, keys, values, hashes, changed, size + node.size - old.size)

  private def withEntry(
      bit: Int,
      index: Int,
      key: Any,
      value: Any,
      hash: Int,
      childMap: Int,
      children: Array[Any],
      size: Int
  ): HashTrie =
    val newHashes = new Array[Int](hashes.length + 1)
    System.arraycopy(hashes, 0, newHashes, 0, index)
    System.arraycopy(hashes, index, newHashes, index + 1, hashes.length - index)
    newHashes(index) = hash
    val newValues = if values == null then null else Slots.inserted(values, index, value)
    new HashTrie(keyMap | bit, childMap, Slots.inserted(keys, index, key), newValues, newHashes, children, size)

  private def withoutEntry(bit: Int, index: Int, childMap: Int, children: Array[Any], size: Int): HashTrie =
    val newHashes = new Array[Int](hashes.length - 1)
    System.arraycopy(hashes, 0, newHashes, 0, index)
    System.arraycopy(hashes, index + 1, newHashes, index, newHashes.length - index)
    val newValues = if values == null then null else Slots.removed(values, index)
    new HashTrie(keyMap & ~bit, childMap, Slots.removed(keys, index), newValues, newHashes, children, size)

private[immutable] object HashTrie:
  val emptySet: HashTrie = new HashTrie(0, 0, Slots.none, null, new Array[Int](0), Slots.none, 0)
  val emptyMap: HashTrie = new HashTrie(0, 0, Slots.none, Slots.none, new Array[Int](0), Slots.none, 0)

  /** The hash code of `key`, scrambled so that its low bits depend on the high ones. */
  def hashOf(key: Any): Int =
    val code = key.##
    val first = code + ~(code << 9)
    val second = first ^ (first >>> 14)
    val third = second + (second << 4)
    third ^ (third >>> 10)

  def bitOf(hash: Int, shift: Int): Int = 1 << ((hash >>> shift) & 31)
  def indexOf(bitmap: Int, bit: Int): Int = Integer.bitCount(bitmap & (bit - 1))

/** Visits a node's own entries before its children, and lets `read` take what it wants from each. */
private[immutable] final class HashTrieIterator[A](root: HashTrie, read: (Any, Any) => Any) extends AbstractIterator[A]:
  private var node: HashTrie = root
  private var index: Int = 0
  private var pending: List[HashTrie] = Nil
  private var remaining: Int = root.size

  override def knownSize: Int = remaining
  def hasNext: Boolean = remaining > 0

  def next(): A =
    if remaining <= 0 then throw Errors.exhausted()
    while index == node.keys.length do advance()
    remaining -= 1
    index += 1
    read(node.keys(index - 1), node.value(index - 1)).asInstanceOf[A]

  private def advance(): Unit =
    var slot = node.children.length
    while slot > 0 do
      slot -= 1
      pending = new ::[HashTrie](node.child(slot), pending)
    node = pending.head
    pending = pending.tail
    index = 0
