package scala.collection

import scala.util.hashing.MurmurHash3

/** A collection without duplicates, mutable or not. Sets are equal when they hold the same elements. */
trait Set[A] extends Iterable[A] with Equals with SetOps[A, Set, Set[A]]:
  override def iterableFactory: IterableFactory[Set] = Set
  override protected def stringPrefix: String = "Set"

  def canEqual(that: Any): Boolean = true

  override def equals(that: Any): Boolean = that match
    case other: Set[?] =>
      try (this eq other) || other.canEqual(this) && size == other.size && subsetOf(other.asInstanceOf[Set[A]])
      catch case _: ClassCastException => false
    case _ => false

  override def hashCode: Int = MurmurHash3.setHash(this)
  override def toString: String = mkString(className + "(", ", ", ")")

object Set extends IterableFactory.Delegate[Set](immutable.Set)

abstract class AbstractSet[A] extends AbstractIterable[A] with Set[A]

/** The operations of sets. The bound on `C` keeps the overloads of `concat` apart after erasure. */
trait SetOps[A, +CC[_], +C <: Iterable[Any]] extends IterableOps[A, CC, C] with Function1[A, Boolean]:
  def contains(elem: A): Boolean

  final def apply(elem: A): Boolean = contains(elem)
  def subsetOf(that: Set[A]): Boolean = forall(that)

  def concat(that: IterableOnce[A]): C = fromSpecific(iterator.concat[A](that))
  def intersect(that: Set[A]): C = filter(that)
  def diff(that: Set[A]): C = filterNot(that)
  final def union(that: Set[A]): C = concat(that)
  final def ++(that: IterableOnce[A]): C = concat(that)
  final def |(that: Set[A]): C = concat(that)
  final def &(that: Set[A]): C = intersect(that)
  final def &~(that: Set[A]): C = diff(that)

  def +(elem: A): C = concat(Iterator.single[A](elem))
  def +(elem1: A, elem2: A, elems: A*): C = concat(elems.prepended[A](elem2).prepended[A](elem1))
  def -(elem: A): C = filter(other => other != elem)
  def -(elem1: A, elem2: A, elems: A*): C = this -- elems.prepended[A](elem2).prepended[A](elem1)
  def --(that: IterableOnce[A]): C = diff(immutable.Set.from[A](that))

  def subsets(len: Int): Iterator[C] =
    Multisets.combinations[A](this, len).map[C](elems => newSpecificBuilder.addAll(elems).result())

  def subsets(): Iterator[C] = Iterator.range(0, size + 1).flatMap[C](len => subsets(len))
