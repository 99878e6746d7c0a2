package scala.collection
package mutable

/** A mixin for a map that binds each key to a set of values. */
trait MultiMap[K, V] extends Map[K, Set[V]]:
  protected def makeSet: Set[V] = new HashSet[V]()

  def entryExists(key: K, p: V => Boolean): Boolean = get(key).exists(values => values.exists(p))

  def addBinding(key: K, value: V): this.type =
    getOrElseUpdate(key, makeSet).addOne(value)
    this

  def removeBinding(key: K, value: V): this.type =
    if get(key).exists(values => values.subtractOne(value).isEmpty) then subtractOne(key) else this
