package scala.collection

/** A collection whose transformations are not computed until it is traversed, and then anew each time. */
trait View[+A] extends Iterable[A] with IterableOps[A, View, View[A]]:
  override def iterableFactory: IterableFactory[View] = View
  override protected def stringPrefix: String = "View"
  override def toString: String = className + "(<not computed>)"
  override def view: View[A] = this
  def force: IndexedSeq[A] = toIndexedSeq

  override def map[B](f: A => B): View[B] = View.of[B](iterator.map[B](f))
  override def flatMap[B](f: A => IterableOnce[B]): View[B] = View.of[B](iterator.flatMap[B](f))
  override def collect[B](pf: PartialFunction[A, B]): View[B] = View.of[B](iterator.collect[B](pf))
  override def filter(pred: A => Boolean): View[A] = View.of[A](iterator.filter(pred))
  override def tapEach[U](f: A => U): View[A] = View.of[A](iterator.tapEach[U](f))
  override def take(n: Int): View[A] = View.of[A](iterator.take(n))
  override def drop(n: Int): View[A] = View.of[A](iterator.drop(n))
  override def slice(from: Int, until: Int): View[A] = View.of[A](iterator.slice(from, until))
  override def takeWhile(p: A => Boolean): View[A] = View.of[A](iterator.takeWhile(p))
  override def dropWhile(p: A => Boolean): View[A] = View.of[A](iterator.dropWhile(p))
  override def takeRight(n: Int): View[A] = View.of[A](toVector.takeRight(n).iterator)
  override def dropRight(n: Int): View[A] = View.of[A](View.withoutLast[A](iterator, n))
  override def span(p: A => Boolean): (View[A], View[A]) = (takeWhile(p), dropWhile(p))
  override def partition(p: A => Boolean): (View[A], View[A]) = (filter(p), filterNot(p))
  override def scanLeft[B](z: B)(op: (B, A) => B): View[B] = View.of[B](iterator.scanLeft[B](z)(op))
  override def zipWithIndex: View[(A, Int)] = View.of[(A, Int)](iterator.zipWithIndex)

  override def zip[B](that: IterableOnce[B]): View[(A, B)] =
    val other = View.from[B](that)
    View.of[(A, B)](iterator.zip[B](other))

  override def concat[B >: A](suffix: IterableOnce[B]): View[B] =
    val other = View.from[B](suffix)
    View.of[B](iterator.concat[B](other))

  override def withFilter(p: A => Boolean): WithFilter[A, View] = new ViewWithFilter[A](filter(p))

object View extends IterableFactory[View]:
  def fromIteratorProvider[A](it: () => Iterator[A]): View[A] = new IteratorView[A](it)
  def empty[A]: View[A] = of[A](Iterator.empty[A])
  def newBuilder[A]: mutable.Builder[A, View[A]] = iterableFactory[A].newBuilder

  /** A view of a collection, or of the elements of an iterator, which it remembers as they are reached. */
  def from[A](source: IterableOnce[A]): View[A] =
    if source.isInstanceOf[View[?]] then source.asInstanceOf[View[A]]
    else if source.isInstanceOf[Iterable[?]] then of[A](source.iterator)
    else immutable.LazyList.from[A](source).asView

  private[collection] def of[A](elems: => Iterator[A]): View[A] = new IteratorView[A](() => elems)

  /** All but the last `n` elements, reading no more than `n` ahead. */
  private[collection] def withoutLast[A](source: Iterator[A], n: Int): Iterator[A] =
    val both = source.duplicate
    both._2.drop(n).map[A](_ => both._1.next())

abstract class AbstractView[+A] extends AbstractIterable[A] with View[A]

private[collection] final class IteratorView[A](start: () => Iterator[A]) extends AbstractView[A]:
  def iterator: Iterator[A] = start()

private[collection] final class ViewWithFilter[A](filtered: View[A]) extends WithFilter[A, View]:
  def map[B](f: A => B): View[B] = filtered.map[B](f)
  def flatMap[B](f: A => IterableOnce[B]): View[B] = filtered.flatMap[B](f)
  def foreach[U](f: A => U): Unit = filtered.foreach[U](f)
  def withFilter(q: A => Boolean): WithFilter[A, View] = filtered.withFilter(q)
