package scala.collection
package immutable

/** An immutable map in a hash trie. */
final class HashMap[K, +V] private[immutable] (private val root: HashTrie)
    extends AbstractMap[K, V]
    with java.io.Serializable
    with MapOps[K, V, HashMap, HashMap[K, V]]:
  def this() = this(HashTrie.emptyMap)

  override def mapFactory: MapFactory[HashMap] = HashMap
  override protected def className: String = "HashMap"
  override def knownSize: Int = root.size

  def iterator: Iterator[(K, V)] = new TrieEntryIterator[K, V](root)
  override def keysIterator: Iterator[K] = new TrieKeyIterator[K](root)
  override def valuesIterator: Iterator[V] = new TrieValueIterator[V](root)
  override def foreach[U](f: ((K, V)) => U): Unit = foreachEntry[U]((key, value) => f((key, value)))
  override def foreachEntry[U](f: (K, V) => U): Unit = root.foreach(f.asInstanceOf[(Any, Any) => Any])
  override def keySet: Set[K] = if isEmpty then Set.empty[K] else new HashKeySet[K](new HashSet[K](root))
  override def contains(key: K): Boolean = !Absent.is(root.lookUp(key))

  def get(key: K): Option[V] =
    val value = root.lookUp(key)
    if Absent.is(value) then None else Some(value.asInstanceOf[V])

  override def apply(key: K): V =
    val value = root.lookUp(key)
    if Absent.is(value) then default(key) else value.asInstanceOf[V]

  override def getOrElse[V1 >: V](key: K, default: => V1): V1 =
    val value = root.lookUp(key)
    if Absent.is(value) then default else value.asInstanceOf[V1]

  def updated[V1 >: V](key: K, value: V1): HashMap[K, V1] = new HashMap[K, V1](root.updated(key, value))
  def removed(key: K): HashMap[K, V] = new HashMap[K, V](root.removed(key))
  override def tail: HashMap[K, V] = removed(head._1)

  override def concat[V2 >: V](suffix: IterableOnce[(K, V2)]): HashMap[K, V2] = suffix match
    case that: HashMap[?, ?] => new HashMap[K, V2](root.merged(that.root, 0))
    case _ => super.concat[V2](suffix)

  override def filter(pred: ((K, V)) => Boolean): HashMap[K, V] =
    new HashMap[K, V](root.filtered((key, value) => pred((key.asInstanceOf[K], value.asInstanceOf[V]))))

  override def transform[W](f: (K, V) => W): HashMap[K, W] =
    new HashMap[K, W](root.transformed(f.asInstanceOf[(Any, Any) => Any]))

  /** The entries of both maps, with `mergef` deciding for the keys that they share. If it is null, this map's entry
    * wins.
    */
  def merged[V1 >: V](that: HashMap[K, V1])(mergef: ((K, V), (K, V1)) => (K, V1)): HashMap[K, V1] =
    that.foldLeft[HashMap[K, V1]](this) { (result, entry) =>
      if !contains(entry._1) then result + entry
      else if mergef == null then result
      else result.removed(entry._1) + mergef((entry._1, apply(entry._1)), entry)
    }

object HashMap extends MapFactory[HashMap]:
  def empty[K, V]: HashMap[K, V] = new HashMap[K, V]()

  def from[K, V](it: IterableOnce[(K, V)]): HashMap[K, V] =
    if it.isInstanceOf[HashMap[?, ?]] then it.asInstanceOf[HashMap[K, V]] else of[K, V](Nil, it.iterator)

  /** The entries of `first` and then those of `rest`. */
  private[immutable] def of[K, V](first: IterableOnce[(K, V)], rest: Iterator[(K, V)]): HashMap[K, V] =
    val root = HashTrie.emptyMap.blank
    addAll(root, first.iterator)
    addAll(root, rest)
    new HashMap[K, V](root)

  private def addAll(root: HashTrie, entries: Iterator[(Any, Any)]): Unit =
    while entries.hasNext do
      val entry = entries.next()
      root.add(entry._1, entry._2)

/** The keys of a `HashMap`: a `HashSet` that shares the map's trie, and prints as a plain `Set`. */
private[immutable] final class HashKeySet[K](keys: HashSet[K]) extends AbstractSet[K]:
  override def knownSize: Int = keys.size
  def iterator: Iterator[K] = keys.iterator
  def contains(elem: K): Boolean = keys.contains(elem)
  def incl(elem: K): Set[K] = new HashKeySet[K](keys.incl(elem))
  def excl(elem: K): Set[K] = new HashKeySet[K](keys.excl(elem))
  override def filter(pred: K => Boolean): Set[K] = new HashKeySet[K](keys.filter(pred))
