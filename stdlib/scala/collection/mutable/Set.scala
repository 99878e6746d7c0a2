package scala.collection
package mutable

/** A set that can change. The default is `HashSet`. */
trait Set[A] extends Iterable[A] with collection.Set[A] with SetOps[A, Set, Set[A]]:
  override def iterableFactory: IterableFactory[Set] = Set

object Set extends IterableFactory.Delegate[Set](HashSet)

trait SetOps[A, +CC[_], +C <: collection.Iterable[Any]]
    extends Builder[A, C]
    with Shrinkable[A]
    with collection.SetOps[A, CC, C]:
  def result(): C = coll
  override protected def newSpecificBuilder: Builder[A, C] = empty.asInstanceOf[Builder[A, C]]
  override def clone(): C = newSpecificBuilder.addAll(this).result()

  override def takeRight(n: Int): C = newSpecificBuilder.addAll(sizedIterator.drop(size - Math.max(n, 0))).result()
  override def dropRight(n: Int): C = newSpecificBuilder.addAll(sizedIterator.take(size - Math.max(n, 0))).result()

  override def concat(that: IterableOnce[A]): C =
    fromSpecific(if that.knownSize < 0 then iterator.concat[A](that) else ArrayBuffer.from[A](this).addAll(that))

  /** Adds `elem`, and tells whether it was new. */
  def add(elem: A): Boolean =
    val isNew = !contains(elem)
    if isNew then addOne(elem)
    isNew

  /** Removes `elem`, and tells whether it was there. */
  def remove(elem: A): Boolean =
    val wasThere = contains(elem)
    subtractOne(elem)
    wasThere

  def update(elem: A, included: Boolean): Unit = if included then addOne(elem) else subtractOne(elem)
  def filterInPlace(p: A => Boolean): this.type = subtractAll(iterator.filterNot(p).toList)
  final def retain(p: A => Boolean): Unit = filterInPlace(p)

abstract class AbstractSet[A] extends collection.AbstractSet[A] with Set[A]
