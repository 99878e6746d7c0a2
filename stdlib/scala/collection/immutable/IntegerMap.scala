package scala.collection
package immutable

import scala.annotation.unchecked.uncheckedVariance

/** What `IntMap` and `LongMap` share: a tree in the order of the keys' unsigned values, so negative keys come last. */
sealed abstract class IntegerMap[K, +T, +CC[+X] <: Map[K, X]] private[immutable] (tree: Tree, order: Ordering[K])
    extends AbstractMap[K, T]
    with java.io.Serializable
    with MapOps[K, T, Map, CC[T]]:
  private[immutable] def withTree[S](changed: Tree): CC[S]

  override protected def fromSpecific(coll: IterableOnce[(K, T @uncheckedVariance)]): CC[T] = adding[T](null, coll)
  override def knownSize: Int = Tree.size(tree)

  def iterator: Iterator[(K, T)] = Tree.entries[K, T](tree, 0)
  def get(key: K): Option[T] = Tree.valueOf[T](Tree.find[K](tree, key, order))
  def updated[S >: T](key: K, value: S): CC[S] = withTree[S](Tree.updated[K](tree, key, value, order))
  def removed(key: K): CC[T] = withTree[T](Tree.removed[K](tree, key, order))
  def firstKey: K = if isEmpty then throw new IllegalStateException("Empty set") else head._1
  def lastKey: K = if isEmpty then throw new IllegalStateException("Empty set") else last._1
  def foreachKey[U](f: K => U): Unit = keysIterator.foreach[U](f)
  def foreachValue[U](f: T => U): Unit = valuesIterator.foreach[U](f)

  override def last: (K, T) = Tree.entry[K, T](Tree.at(tree, size - 1))
  override def +[S >: T](kv: (K, S)): CC[S] = updated[S](kv._1, kv._2)
  override def ++[S >: T](xs: IterableOnce[(K, S)]): CC[S] = concat[S](xs)
  override def concat[S >: T](suffix: IterableOnce[(K, S)]): CC[S] = adding[S](tree, suffix)
  override def transform[S](f: (K, T) => S): CC[S] = modifyOrRemove[S]((key, value) => Some(f(key, value)))

  override def updatedWith[S >: T](key: K)(remappingFunction: Option[T] => Option[S]): CC[S] =
    super.updatedWith[S](key)(remappingFunction).asInstanceOf[CC[S]]

  def map[S](f: ((K, T)) => (K, S)): CC[S] = adding[S](null, iterator.map[(K, S)](f))
  def flatMap[S](f: ((K, T)) => IterableOnce[(K, S)]): CC[S] = adding[S](null, iterator.flatMap[(K, S)](f))
  def collect[S](pf: PartialFunction[(K, T), (K, S)]): CC[S] = adding[S](null, iterator.collect[(K, S)](pf))

  /** Binds `key` to `value`, or if it is bound already, to `f` of the old value and `value`. */
  def updateWith[S >: T](key: K, value: S, f: (T, S) => S): CC[S] =
    updated[S](key, get(key).fold[S](value)(old => f(old, value)))

  def modifyOrRemove[S](f: (K, T) => Option[S]): CC[S] =
    adding[S](null, iterator.flatMap[(K, S)](entry => f(entry._1, entry._2).map[(K, S)](value => (entry._1, value))))

  def unionWith[S >: T](that: CC[S] @uncheckedVariance, f: (K, S, S) => S): CC[S] =
    concat[S](that.iterator.map[(K, S)]((key, other) => (key, get(key).fold[S](other)(own => f(key, own, other)))))

  def intersectionWith[S, R](that: CC[S] @uncheckedVariance, f: (K, T, S) => R): CC[R] =
    modifyOrRemove[R]((key, own) => that.get(key).map[R](other => f(key, own, other)))

  def intersection[R](that: CC[R] @uncheckedVariance): CC[T] = filter(entry => that.contains(entry._1))

  private def adding[S](start: Tree, entries: IterableOnce[(K, S)]): CC[S] =
    withTree[S](entries.iterator.foldLeft[Tree](start)((sum, entry) => Tree.updated[K](sum, entry._1, entry._2, order)))

/** An immutable map with keys of type `Int`. */
final class IntMap[+T] private (tree: Tree) extends IntegerMap[Int, T, IntMap](tree, IntMap.Unsigned):
  override protected def className: String = "IntMap"
  private[immutable] def withTree[S](changed: Tree): IntMap[S] = new IntMap[S](changed)

object IntMap:
  def empty[T]: IntMap[T] = new IntMap[T](null)
  def singleton[T](key: Int, value: T): IntMap[T] = empty[T].updated[T](key, value)
  def apply[T](elems: (Int, T)*): IntMap[T] = from[T](elems)
  def from[T](coll: IterableOnce[(Int, T)]): IntMap[T] = empty[T].concat[T](coll)
  def newBuilder[T]: mutable.Builder[(Int, T), IntMap[T]] = toFactory[T](this).newBuilder

  implicit def toFactory[T](companion: IntMap.type): Factory[(Int, T), IntMap[T]] =
    new FunctionFactory[(Int, T), IntMap[T]](entries => from[T](entries))

  private object Unsigned extends Ordering[Int]:
    def compare(x: Int, y: Int): Int = java.lang.Integer.compareUnsigned(x, y)

/** An immutable map with keys of type `Long`. */
final class LongMap[+T] private (tree: Tree) extends IntegerMap[Long, T, LongMap](tree, LongMap.Unsigned):
  override protected def className: String = "LongMap"
  private[immutable] def withTree[S](changed: Tree): LongMap[S] = new LongMap[S](changed)

object LongMap:
  def empty[T]: LongMap[T] = new LongMap[T](null)
  def singleton[T](key: Long, value: T): LongMap[T] = empty[T].updated[T](key, value)
  def apply[T](elems: (Long, T)*): LongMap[T] = from[T](elems)
  def from[T](coll: IterableOnce[(Long, T)]): LongMap[T] = empty[T].concat[T](coll)
  def newBuilder[T]: mutable.Builder[(Long, T), LongMap[T]] = toFactory[T](this).newBuilder

  implicit def toFactory[T](companion: LongMap.type): Factory[(Long, T), LongMap[T]] =
    new FunctionFactory[(Long, T), LongMap[T]](entries => from[T](entries))

  private object Unsigned extends Ordering[Long]:
    def compare(x: Long, y: Long): Int = java.lang.Long.compareUnsigned(x, y)
