package scala.collection
package concurrent

/** A concurrent map that holds an immutable one. Readers never wait and writers take turns. */
final class TrieMap[K, V] private (initial: immutable.HashMap[K, V])
    extends mutable.AbstractMap[K, V]
    with Map[K, V]
    with java.io.Serializable
    with mutable.MapOps[K, V, TrieMap, TrieMap[K, V]]:
  @volatile private var entries: immutable.HashMap[K, V] = initial

  def this() = this(immutable.HashMap.empty[K, V])

  override def mapFactory: MapFactory[TrieMap] = TrieMap
  override protected def className: String = "TrieMap"
  override def size: Int = entries.size

  def get(key: K): Option[V] = entries.get(key)
  def iterator: Iterator[(K, V)] = entries.iterator
  def snapshot(): TrieMap[K, V] = new TrieMap[K, V](entries)
  def readOnlySnapshot(): collection.Map[K, V] = entries

  override def clear(): Unit = synchronized { entries = immutable.HashMap.empty[K, V] }
  override def put(key: K, value: V): Option[V] = rebind(key, _ => true, Some(value))
  override def remove(key: K): Option[V] = rebind(key, _ => true, None)
  def putIfAbsent(k: K, v: V): Option[V] = rebind(k, _.isEmpty, Some(v))
  def replace(k: K, v: V): Option[V] = rebind(k, _.isDefined, Some(v))
  def remove(k: K, v: V): Boolean = rebind(k, _.contains(v), None).contains(v)

  def replace(k: K, oldvalue: V, newvalue: V): Boolean =
    rebind(k, _.contains(oldvalue), Some(newvalue)).contains(oldvalue)

  def addOne(elem: (K, V)): this.type =
    put(elem._1, elem._2)
    this

  def subtractOne(elem: K): this.type =
    remove(elem)
    this

  /** Gives the binding of `key`, and changes it to `after` if it meets `condition`. */
  private def rebind(key: K, condition: Option[V] => Boolean, after: Option[V]): Option[V] = synchronized:
    val before = entries.get(key)
    if condition(before) then entries = entries.updatedWith[V](key)(_ => after)
    before

object TrieMap extends MapFactory[TrieMap]:
  def empty[K, V]: TrieMap[K, V] = new TrieMap[K, V]()
  def from[K, V](it: IterableOnce[(K, V)]): TrieMap[K, V] = new TrieMap[K, V](immutable.HashMap.from[K, V](it))
