package scala.collection
package immutable

/** Visits a node's own entries before its children. A subclass takes what it wants from each entry. */
private[immutable] abstract class HashTrieIterator[A](root: HashTrie) extends AbstractIterator[A]:
  protected final var node: HashTrie = root
  private var index: Int = 0
  private var remaining: Int = root.size
  private var pending: List[HashTrie] = Nil

  override final def knownSize: Int = remaining
  final def hasNext: Boolean = remaining > 0

  /** Moves `node` to the next entry, and gives its index there. */
  protected final def advance(): Int =
    if remaining <= 0 then throw Errors.exhausted()
    while index == node.entryCount do nextNode()
    remaining -= 1
    index += 1
    index - 1

  private def nextNode(): Unit =
    var rest = pending
    var slot = node.childCount
    while slot > 0 do
      slot -= 1
      rest = new ::[HashTrie](node.child(slot), rest)
    node = rest.head
    pending = rest.tail
    index = 0

private[immutable] final class TrieKeyIterator[K](root: HashTrie) extends HashTrieIterator[K](root):
  def next(): K =
    val index = advance()
    node.keyAt(index).asInstanceOf[K]

private[immutable] final class TrieValueIterator[V](root: HashTrie) extends HashTrieIterator[V](root):
  def next(): V =
    val index = advance()
    node.valueAt(index).asInstanceOf[V]

private[immutable] final class TrieEntryIterator[K, V](root: HashTrie) extends HashTrieIterator[(K, V)](root):
  def next(): (K, V) =
    val index = advance()
    (node.keyAt(index).asInstanceOf[K], node.valueAt(index).asInstanceOf[V])
