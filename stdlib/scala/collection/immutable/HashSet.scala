package scala.collection
package immutable

/** An immutable set in a hash trie. */
final class HashSet[A] private[immutable] (private val root: HashTrie)
    extends AbstractSet[A]
    with java.io.Serializable
    with SetOps[A, HashSet, HashSet[A]]:
  def this() = this(HashTrie.emptySet)

  override def iterableFactory: IterableFactory[HashSet] = HashSet
  override protected def className: String = "HashSet"
  override def knownSize: Int = root.size

  def iterator: Iterator[A] = new TrieKeyIterator[A](root)
  def contains(elem: A): Boolean = !Absent.is(root.lookUp(elem))
  def incl(elem: A): HashSet[A] = withRoot(root.updated(elem, null))
  def excl(elem: A): HashSet[A] = withRoot(root.removed(elem))

  override def concat(that: IterableOnce[A]): HashSet[A] = that match
    case other: HashSet[?] => withRoot(root.merged(other.root, 0))
    case _ => super.concat(that)

  override def removedAll(that: IterableOnce[A]): HashSet[A] = that match
    case other: HashSet[?] if other.size >= size / 4 => filterNot(other.asInstanceOf[HashSet[A]])
    case _ => super.removedAll(that)

  override def diff(that: collection.Set[A]): HashSet[A] =
    if that.knownSize >= 0 && that.knownSize < size then removedAll(that) else filterNot(that)

  override def filter(pred: A => Boolean): HashSet[A] = withRoot(root.filtered((key, _) => pred(key.asInstanceOf[A])))
  override def tail: HashSet[A] = excl(head)

  private def withRoot(changed: HashTrie): HashSet[A] =
    if changed.size == root.size then this else new HashSet[A](changed)

object HashSet extends IterableFactory[HashSet]:
  def empty[A]: HashSet[A] = new HashSet[A]()
  def newBuilder[A]: mutable.Builder[A, HashSet[A]] = iterableFactory[A].newBuilder

  def from[A](source: IterableOnce[A]): HashSet[A] =
    if source.isInstanceOf[HashSet[?]] then source.asInstanceOf[HashSet[A]] else of[A](Nil, source.iterator)

  /** The elements of `first` and then those of `rest`. */
  private[immutable] def of[A](first: IterableOnce[A], rest: Iterator[A]): HashSet[A] =
    val root = HashTrie.emptySet.blank
    addAll(root, first.iterator)
    addAll(root, rest)
    new HashSet[A](root)

  private def addAll(root: HashTrie, elems: Iterator[Any]): Unit = while elems.hasNext do root.add(elems.next(), null)
