package scala.collection
package mutable

/** The table behind the mutable hashed sets and maps: a power of two of buckets, each a chain in order of hash. */
private[mutable] class HashTable(initialCapacity: Int, loadFactor: Double) extends java.io.Serializable:
  private var buckets: Array[HashEntry] = new Array[HashEntry](HashTable.bucketsFor(initialCapacity))
  private var threshold: Int = (buckets.length * loadFactor).toInt
  private var count: Int = 0

  final def size: Int = count
  def iterator: Iterator[HashEntry] = new HashTableIterator(buckets)
  protected def newEntry(key: Any, hash: Int, next: HashEntry): HashEntry = new HashEntry(key, hash, next)

  /** The entry of `key`, or `null`. */
  final def find(key: Any): HashEntry =
    val hash = HashTable.hashOf(key)
    var entry = buckets(hash & (buckets.length - 1))
    while entry != null && entry.hash <= hash do
      if entry.hash == hash && key == entry.key then return entry
      entry = entry.next
    null

  /** The entry of `key`, which is made, with the value `null`, if there is none. */
  final def obtain(key: Any): HashEntry =
    if count + 1 >= threshold then grow(buckets.length * 2)
    val hash = HashTable.hashOf(key)
    val index = hash & (buckets.length - 1)
    var previous: HashEntry = null
    var entry = buckets(index)
    while entry != null && entry.hash <= hash do
      if entry.hash == hash && key == entry.key then return entry
      previous = entry
      entry = entry.next
    val added = newEntry(key, hash, entry)
    if previous == null then buckets(index) = added else previous.next = added
    count += 1
    added

  /** Removes and returns the entry of `key`, or returns `null`. */
  def remove(key: Any): HashEntry =
    val entry = find(key)
    if entry != null then
      val index = entry.hash & (buckets.length - 1)
      if buckets(index) eq entry then buckets(index) = entry.next
      else
        var previous = buckets(index)
        while previous.next ne entry do previous = previous.next
        previous.next = entry.next
      count -= 1
    entry

  def clear(): Unit =
    buckets = new Array[HashEntry](buckets.length)
    count = 0

  final def sizeHint(size: Int): Unit =
    val wanted = HashTable.bucketsFor(((size + 1).toDouble / loadFactor).toInt)
    if size >= 0 && wanted > buckets.length then grow(wanted)

  private def grow(length: Int): Unit =
    val old = buckets
    buckets = new Array[HashEntry](length)
    threshold = (length * loadFactor).toInt
    var i = 0
    while i < old.length do
      var entry = old(i)
      while entry != null do
        val following = entry.next
        append(entry)
        entry = following
      i += 1

  private def append(entry: HashEntry): Unit =
    val index = entry.hash & (buckets.length - 1)
    var last = buckets(index)
    entry.next = null
    if last == null then buckets(index) = entry
    else
      while last.next != null do last = last.next
      last.next = entry

private[mutable] object HashTable:
  def hashOf(key: Any): Int =
    val code = key.##
    code ^ (code >>> 16)

  def bucketsFor(capacity: Int): Int = Math.min(Integer.highestOneBit(Math.max(capacity - 1, 4)), 1 << 29) * 2

  /** The initial capacity of a table that is about to receive `elems`. */
  def capacityFor(elems: IterableOnce[Any]): Int =
    if elems.knownSize > 0 then ((elems.knownSize + 1) / 0.75).toInt else 16

private[mutable] class HashEntry(val key: Any, val hash: Int, var next: HashEntry) extends java.io.Serializable:
  var value: Any = null

private[mutable] final class HashTableIterator(buckets: Array[HashEntry]) extends AbstractIterator[HashEntry]:
  private var index: Int = 0
  private var entry: HashEntry = null

  def hasNext: Boolean =
    while entry == null && index < buckets.length do
      entry = buckets(index)
      index += 1
    entry != null

  def next(): HashEntry =
    if !hasNext then throw Errors.exhausted()
    val current = entry
    entry = entry.next
    current

// Unlike `map`, these three call only the iterators of tables, which lets the JVM inline them.

private[mutable] final class TableKeyIterator[K](entries: Iterator[HashEntry]) extends AbstractIterator[K]:
  def hasNext: Boolean = entries.hasNext
  def next(): K = entries.next().key.asInstanceOf[K]

private[mutable] final class TableValueIterator[V](entries: Iterator[HashEntry]) extends AbstractIterator[V]:
  def hasNext: Boolean = entries.hasNext
  def next(): V = entries.next().value.asInstanceOf[V]

private[mutable] final class TablePairIterator[K, V](entries: Iterator[HashEntry]) extends AbstractIterator[(K, V)]:
  def hasNext: Boolean = entries.hasNext

  def next(): (K, V) =
    val entry = entries.next()
    (entry.key.asInstanceOf[K], entry.value.asInstanceOf[V])
