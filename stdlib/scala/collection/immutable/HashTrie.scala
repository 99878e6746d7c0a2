package scala.collection
package immutable

/** A node of the compressed hash-array mapped prefix tree (CHAMP) behind `HashMap` and `HashSet`.
  *
  * Each level takes five bits of a key's hash, from `shift` up, as one of 32 slots. `keyMap` marks the slots that hold
  * an entry and `childMap` those that hold a node; the arrays have only the marked slots, in order. An entry sits as
  * near the root as it can, so the order of iteration depends on the keys alone. Keys whose whole hashes collide share
  * a node below the last level, which is searched linearly. An entry takes `width` slots of `entries`: a
  * key, and in a map its value.
  *
  * A node changes only while a trie is being built, before anything else can see it.
  */
private[immutable] final class HashTrie(
    width: Int,
    private var keyMap: Int,
    private var childMap: Int,
    private var entries: Array[Any],
    private var hashes: Array[Int],
    private var children: Array[Any],
    var size: Int
) extends java.io.Serializable:
  import HashTrie.{bitOf, hashOf, indexOf, isBeyondHash}

  def entryCount: Int = hashes.length
  def childCount: Int = children.length
  def keyAt(index: Int): Any = entries(index * width)
  def child(index: Int): HashTrie = children(index).asInstanceOf[HashTrie]

  /** In a set, the key stands for its value. */
  def valueAt(index: Int): Any = entries(index * width + width - 1)

  /** The value of `key`, or `Absent`. */
  def lookUp(key: Any): Any =
    val hash = hashOf(key)
    var node = this
    var shift = 0
    while (node.childMap & bitOf(hash, shift)) != 0 do
      node = node.child(indexOf(node.childMap, bitOf(hash, shift)))
      shift += 5
    val index = node.position(key, hash, shift)
    if index < 0 then Absent else node.valueAt(index)

  def updated(key: Any, value: Any): HashTrie = updated(key, value, hashOf(key), 0)
  def removed(key: Any): HashTrie = removed(key, hashOf(key), 0)

  /** Adds an entry in place. Nothing else may share the nodes of this trie. */
  def add(key: Any, value: Any): Unit = add(key, value, hashOf(key), 0)

  /** A new node without entries, for a set if this one is. */
  def blank: HashTrie = HashTrie.blank(width)

  private def updated(key: Any, newValue: Any, hash: Int, shift: Int): HashTrie =
    val bit = bitOf(hash, shift)
    if (childMap & bit) != 0 then
      val slot = indexOf(childMap, bit)
      withChild(slot, child(slot).updated(key, newValue, hash, shift + 5))
    else
      val index = position(key, hash, shift)
      if index < 0 then copy.insert(key, newValue, hash, shift)
      else if width == 1 || (valueAt(index).asInstanceOf[AnyRef] eq newValue.asInstanceOf[AnyRef]) then this
      else
        val changed = Slots.updated(entries, 2 * index + 1, newValue)
        new HashTrie(width, keyMap, childMap, changed, hashes, children, size)

  /** The index of `key` among the entries of this node, or -1. */
  private def position(key: Any, hash: Int, shift: Int): Int =
    val bit = bitOf(hash, shift)
    if isBeyondHash(shift) then
      var index = entryCount - 1
      while index >= 0 && key != keyAt(index) do index -= 1
      index
    else if (keyMap & bit) == 0 then -1
    else
      val index = indexOf(keyMap, bit)
      if hashes(index) == hash && key == keyAt(index) then index else -1

  def foreach(f: (Any, Any) => Any): Unit =
    for i <- 0 until entryCount do f(keyAt(i), valueAt(i))
    for i <- 0 until childCount do child(i).foreach(f)

  def transformed(f: (Any, Any) => Any): HashTrie =
    val newEntries = entries.clone()
    for i <- 0 until entryCount do newEntries(2 * i + 1) = f(keyAt(i), valueAt(i))
    val newChildren = Slots.mapped(children, below => below.asInstanceOf[HashTrie].transformed(f))
    new HashTrie(width, keyMap, childMap, newEntries, hashes, newChildren, size)

  /** The entries that `keep` accepts, in a trie that shares the nodes which lose none. */
  def filtered(keep: (Any, Any) => Boolean): HashTrie =
    val result = copyWithChildren
    var slots = keyMap
    for i <- 0 until entryCount do
      if !keep(keyAt(i), valueAt(i)) then result.removeEntry(Integer.lowestOneBit(slots), i - (size - result.size))
      slots &= slots - 1
    slots = childMap
    for i <- 0 until childCount do
      val below = child(i).filtered(keep)
      if below ne child(i) then result.replaceChild(Integer.lowestOneBit(slots), below)
      slots &= slots - 1
    if result.size == size then this else result

  /** The entries of both tries, with the values of `that` for the keys that they share. */
  def merged(that: HashTrie, shift: Int): HashTrie =
    if this eq that then return this
    var result = this
    for i <- 0 until that.entryCount do result = result.updated(that.keyAt(i), that.valueAt(i), that.hashes(i), shift)
    if that.childMap != 0 then result = result.copyWithChildren
    var slots = that.childMap
    for i <- 0 until that.childCount do
      result.mergeChild(Integer.lowestOneBit(slots), that.child(i), shift)
      slots &= slots - 1
    result

  private def removed(key: Any, hash: Int, shift: Int): HashTrie =
    val bit = bitOf(hash, shift)
    if (childMap & bit) != 0 then
      val old = child(indexOf(childMap, bit))
      val below = old.removed(key, hash, shift + 5)
      if below eq old then this else copyWithChildren.replaceChild(bit, below)
    else
      val index = position(key, hash, shift)
      if index < 0 then this else copy.removeEntry(bit, index)

  private def add(key: Any, value: Any, hash: Int, shift: Int): Unit =
    val bit = bitOf(hash, shift)
    if (childMap & bit) != 0 then
      val below = child(indexOf(childMap, bit))
      val before = below.size
      below.add(key, value, hash, shift + 5)
      size += below.size - before
    else
      val index = position(key, hash, shift)
      if index < 0 then insert(key, value, hash, shift) else if width == 2 then entries(2 * index + 1) = value

  private def copy: HashTrie = new HashTrie(width, keyMap, childMap, entries, hashes, children, size)

  /** A copy on which `replaceChild` may be called. */
  private def copyWithChildren: HashTrie =
    new HashTrie(width, keyMap, childMap, entries, hashes, if childMap == 0 then children else children.clone(), size)

  /** A new node for the next level, with just the entry at `index`. */
  private def lowered(index: Int, shift: Int): HashTrie =
    val hash = hashes(index)
    val bit = if isBeyondHash(shift + 5) then 0 else bitOf(hash, shift + 5)
    val entry = new Array[Any](width)
    entry(0) = keyAt(index)
    entry(width - 1) = valueAt(index)
    val ownHash = new Array[Int](1)
    ownHash(0) = hash
    new HashTrie(width, bit, 0, entry, ownHash, Slots.none, 1)

  private def withChild(slot: Int, node: HashTrie): HashTrie =
    val old = child(slot)
    if node eq old then this
    else
      val changed = Slots.updated(children, slot, node)
      new HashTrie(width, keyMap, childMap, entries, hashes, changed, size + node.size - old.size)

  // The methods below change this node and return it. Other nodes may share its arrays, so they replace them;
  // only `replaceChild` writes to one.

  /** Adds a new key, whose slot holds no child. */
  private def insert(key: Any, newValue: Any, hash: Int, shift: Int): HashTrie =
    val bit = bitOf(hash, shift)
    val index = indexOf(keyMap, bit)
    if isBeyondHash(shift) then insertEntry(0, entryCount, key, newValue, hash)
    else if (keyMap & bit) == 0 then insertEntry(bit, index, key, newValue, hash)
    else
      val below = lowered(index, shift).insert(key, newValue, hash, shift + 5)
      removeEntry(bit, index).insertChild(bit, below)

  /** Merges `node` into the slot `bit`, whatever that holds. */
  private def mergeChild(bit: Int, node: HashTrie, shift: Int): HashTrie =
    val index = indexOf(keyMap, bit)
    if (childMap & bit) != 0 then replaceChild(bit, child(indexOf(childMap, bit)).merged(node, shift + 5))
    else if (keyMap & bit) == 0 then insertChild(bit, node)
    else
      val below = lowered(index, shift).merged(node, shift + 5)
      removeEntry(bit, index).insertChild(bit, below)

  /** Puts `node` in place of the child in the slot `bit`. If it has one entry, that moves up. */
  private def replaceChild(bit: Int, node: HashTrie): HashTrie =
    val slot = indexOf(childMap, bit)
    size -= child(slot).size
    if node.size > 1 then
      children(slot) = node
      size += node.size
    else
      childMap ^= bit
      children = Slots.removed(children, slot)
      if node.size == 1 then insertEntry(bit, indexOf(keyMap, bit), node.keyAt(0), node.valueAt(0), node.hashes(0))
    this

  private def insertChild(bit: Int, node: HashTrie): HashTrie =
    children = Slots.inserted(children, indexOf(childMap, bit), node)
    childMap |= bit
    size += node.size
    this

  private def insertEntry(bit: Int, index: Int, key: Any, value: Any, hash: Int): HashTrie =
    val newHashes = new Array[Int](hashes.length + 1)
    System.arraycopy(hashes, 0, newHashes, 0, index)
    System.arraycopy(hashes, index, newHashes, index + 1, hashes.length - index)
    newHashes(index) = hash
    hashes = newHashes
    entries = Slots.withGap(entries, index * width, width)
    entries(index * width) = key
    if width == 2 then entries(2 * index + 1) = value
    keyMap |= bit
    size += 1
    this

  private def removeEntry(bit: Int, index: Int): HashTrie =
    val newHashes = new Array[Int](hashes.length - 1)
    System.arraycopy(hashes, 0, newHashes, 0, index)
    System.arraycopy(hashes, index + 1, newHashes, index, newHashes.length - index)
    hashes = newHashes
    entries = Slots.removed(entries, index * width, width)
    keyMap &= ~bit
    size -= 1
    this

private[immutable] object HashTrie:
  private val noHashes: Array[Int] = new Array[Int](0)

  val emptySet: HashTrie = blank(1)
  val emptyMap: HashTrie = blank(2)

  private def blank(width: Int): HashTrie = new HashTrie(width, 0, 0, Slots.none, noHashes, Slots.none, 0)

  /** The hash code of `key`, scrambled so that its low bits depend on the high ones. */
  private def hashOf(key: Any): Int =
    val code = key.##
    val first = code + ~(code << 9)
    val second = first ^ (first >>> 14)
    val third = second + (second << 4)
    third ^ (third >>> 10)

  private def bitOf(hash: Int, shift: Int): Int = 1 << ((hash >>> shift) & 31)
  private def indexOf(bitmap: Int, bit: Int): Int = Integer.bitCount(bitmap & (bit - 1))
  private def isBeyondHash(shift: Int): Boolean = shift > 30
