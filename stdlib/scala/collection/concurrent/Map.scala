package scala.collection
package concurrent

/** A mutable map that threads can share. Each of these operations is atomic. */
trait Map[K, V] extends mutable.Map[K, V]:
  /** Binds `k` unless it is bound, and gives its earlier value. */
  def putIfAbsent(k: K, v: V): Option[V]

  /** Removes `k` if it is bound to `v`. */
  def remove(k: K, v: V): Boolean

  /** Rebinds `k` if it is bound to `oldvalue`. */
  def replace(k: K, oldvalue: V, newvalue: V): Boolean

  /** Rebinds `k` if it is bound, and gives its earlier value. */
  def replace(k: K, v: V): Option[V]

  /** Several threads may evaluate `defaultValue`, but all get the same result. */
  override def getOrElseUpdate(key: K, defaultValue: => V): V =
    get(key).getOrElse[V] {
      val value = defaultValue
      putIfAbsent(key, value).getOrElse[V](value)
    }

  /** Runs `remappingFunction` again if another thread has changed the entry meanwhile. */
  override def updateWith(key: K)(remappingFunction: Option[V] => Option[V]): Option[V] =
    var after: Option[V] = None
    var isStored = false
    while !isStored do
      val before = get(key)
      after = remappingFunction(before)
      isStored =
        if before.isEmpty then after.isEmpty || putIfAbsent(key, after.get).isEmpty
        else if after.isEmpty then remove(key, before.get)
        else replace(key, before.get, after.get)
    after
