package scala.collection

/** A set whose elements come in the order of `ordering`. */
trait SortedSet[A] extends Set[A] with SortedSetOps[A, SortedSet, SortedSet[A]]:
  def sortedIterableFactory: SortedIterableFactory[SortedSet] = SortedSet
  override protected def stringPrefix: String = "SortedSet"
  def unsorted: Set[A] = this

  override def withFilter(p: A => Boolean): SortedSetWithFilter[A, Set, SortedSet] =
    new SortedSetWithFilter[A, Set, SortedSet](this, iterableFactory, sortedIterableFactory, p)

object SortedSet extends SortedIterableFactory[SortedSet]:
  def from[A](it: IterableOnce[A])(implicit ord: Ordering[A]): SortedSet[A] = immutable.SortedSet.from[A](it)(using ord)

trait SortedSetOps[A, +CC[_], +C <: Iterable[Any]] extends SortedOps[A, C] with SetOps[A, Set, C]:
  def sortedIterableFactory: SortedIterableFactory[CC]
  def iteratorFrom(start: A): Iterator[A]

  override protected def fromSpecific(coll: IterableOnce[A]): C =
    sortedIterableFactory.from[A](coll)(using ordering).asInstanceOf[C]

  def firstKey: A = head
  def lastKey: A = last
  def minAfter(key: A): Option[A] = iteratorFrom(key).nextOption()
  def maxBefore(key: A): Option[A] = rangeUntil(key).lastOption.asInstanceOf[Option[A]]
  def rangeTo(to: A): C = rangeImpl(None, iteratorFrom(to).find(elem => ordering.gt(elem, to)))

  override def min[B >: A](implicit ord: Ordering[B]): A =
    if nonEmpty && ord == ordering then head else super.min[B](using ord)

  override def max[B >: A](implicit ord: Ordering[B]): A =
    if nonEmpty && ord == ordering then last else super.max[B](using ord)

  def map[B](f: A => B)(implicit ev: Ordering[B]): CC[B] = sortedIterableFactory.from[B](iterator.map[B](f))(using ev)

  def flatMap[B](f: A => IterableOnce[B])(implicit ev: Ordering[B]): CC[B] =
    sortedIterableFactory.from[B](iterator.flatMap[B](f))(using ev)

  def collect[B](pf: PartialFunction[A, B])(implicit ev: Ordering[B]): CC[B] =
    sortedIterableFactory.from[B](iterator.collect[B](pf))(using ev)

  def zip[B](that: IterableOnce[B])(implicit ev: Ordering[(A, B)]): CC[(A, B)] =
    sortedIterableFactory.from[(A, B)](iterator.zip[B](that))(using ev)

/** A sorted set under the guard of a `for`, which yields a sorted set again. */
final class SortedSetWithFilter[A, +SetCC[_], +CC[_]] private[collection] (
    source: IterableOnce[A],
    sets: IterableFactory[SetCC],
    factory: SortedIterableFactory[CC],
    p: A => Boolean
) extends IterableWithFilter[A, SetCC](source, sets, p):
  def map[B](f: A => B)(implicit ev: Ordering[B]): CC[B] = factory.from[B](filtered.map[B](f))(using ev)

  def flatMap[B](f: A => IterableOnce[B])(implicit ev: Ordering[B]): CC[B] =
    factory.from[B](filtered.flatMap[B](f))(using ev)

  override def withFilter(q: A => Boolean): SortedSetWithFilter[A, SetCC, CC] =
    new SortedSetWithFilter[A, SetCC, CC](source, sets, factory, elem => p(elem) && q(elem))
