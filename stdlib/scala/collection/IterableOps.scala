package scala.collection

import scala.annotation.unchecked.uncheckedVariance

/** The transformations of every collection: each transforms `iterator` and hands the result to a factory. */
trait IterableOps[+A, +CC[_], +C] extends IterableOnceOps[A, CC, C]:
  def iterableFactory: IterableFactory[CC]

  /** Builds a `C`. The default suits a collection whose `C` is `CC[A]`. */
  protected def fromSpecific(coll: IterableOnce[A @uncheckedVariance]): C =
    iterableFactory.from[A](coll).asInstanceOf[C]

  protected def newSpecificBuilder: mutable.Builder[A @uncheckedVariance, C] =
    new mutable.BufferedBuilder[A, C](elems => fromSpecific(elems))

  protected def coll: C = this.asInstanceOf[C]

  def empty: C = fromSpecific(immutable.Nil)
  def toIterable: Iterable[A] = this.asInstanceOf[Iterable[A]]
  override def isTraversableAgain: Boolean = true
  def view: View[A] = View.fromIteratorProvider[A](() => iterator)

  def head: A = iterator.next()
  def headOption: Option[A] = iterator.nextOption()

  def last: A =
    val it = iterator
    var elem: A = it.next()
    while it.hasNext do elem = it.next()
    elem

  def lastOption: Option[A] = if isEmpty then None else Some(last)
  def tail: C = if isEmpty then throw new UnsupportedOperationException() else drop(1)
  def init: C = if isEmpty then throw new UnsupportedOperationException() else dropRight(1)

  def sizeCompare(otherSize: Int): Int =
    if otherSize < 0 then 1
    else if knownSize >= 0 then Integer.compare(knownSize, otherSize)
    else
      val it = iterator
      var seen = 0
      while seen < otherSize && it.hasNext do
        it.next()
        seen += 1
      if it.hasNext then 1 else seen - otherSize

  def sizeCompare(that: Iterable[?]): Int =
    if that.knownSize >= 0 then sizeCompare(that.knownSize)
    else if knownSize >= 0 then -that.sizeCompare(knownSize)
    else
      val left = iterator
      val right: Iterator[Any] = that.iterator
      while left.hasNext && right.hasNext do
        left.next()
        right.next()
      if left.hasNext then 1 else if right.hasNext then -1 else 0

  final def sizeIs: SizeCompareOps = new SizeCompareOps(other => sizeCompare(other))

  def map[B](f: A => B): CC[B] = iterableFactory.from[B](iterator.map[B](f))
  def flatMap[B](f: A => IterableOnce[B]): CC[B] = iterableFactory.from[B](iterator.flatMap[B](f))
  def flatten[B](implicit asIterable: A => IterableOnce[B]): CC[B] = flatMap[B](asIterable)
  def collect[B](pf: PartialFunction[A, B]): CC[B] = iterableFactory.from[B](iterator.collect[B](pf))
  def concat[B >: A](suffix: IterableOnce[B]): CC[B] = iterableFactory.from[B](iterator.concat[B](suffix))
  final def ++[B >: A](suffix: IterableOnce[B]): CC[B] = concat[B](suffix)
  def ++:[B >: A](that: IterableOnce[B]): CC[B] = iterableFactory.from[B](that.iterator.concat[B](this))

  def filter(pred: A => Boolean): C = fromSpecific(iterator.filter(pred))
  def filterNot(pred: A => Boolean): C = filter(elem => !pred(elem))
  def withFilter(p: A => Boolean): WithFilter[A, CC] = new IterableWithFilter[A, CC](this, iterableFactory, p)

  def tapEach[U](f: A => U): C = fromSpecific(iterator.tapEach[U](f))
  def take(n: Int): C = fromSpecific(sizedIterator.take(n))
  def drop(n: Int): C = fromSpecific(sizedIterator.drop(n))
  def slice(from: Int, until: Int): C = fromSpecific(sizedIterator.slice(from, until))
  def takeRight(n: Int): C = drop(size - Math.max(n, 0))
  def dropRight(n: Int): C = take(size - Math.max(n, 0))
  def takeWhile(p: A => Boolean): C = fromSpecific(iterator.takeWhile(p))
  def dropWhile(p: A => Boolean): C = fromSpecific(iterator.dropWhile(p))
  def splitAt(n: Int): (C, C) = (take(n), drop(n))

  def span(p: A => Boolean): (C, C) =
    val it = iterator.buffered
    val leading = newSpecificBuilder
    while it.hasNext && p(it.head) do leading.addOne(it.next())
    (leading.result(), newSpecificBuilder.addAll(it).result())

  def partition(p: A => Boolean): (C, C) =
    val accepted = newSpecificBuilder
    val rejected = newSpecificBuilder
    val it = iterator
    while it.hasNext do
      val elem = it.next()
      if p(elem) then accepted.addOne(elem) else rejected.addOne(elem)
    (accepted.result(), rejected.result())

  def partitionMap[A1, A2](f: A => Either[A1, A2]): (CC[A1], CC[A2]) =
    val lefts = iterableFactory.newBuilder[A1]
    val rights = iterableFactory.newBuilder[A2]
    foreach[Any](elem => f(elem).fold[Any](left => lefts.addOne(left), right => rights.addOne(right)))
    (lefts.result(), rights.result())

  def grouped(size: Int): Iterator[C] = iterator.grouped[A](size).map[C](group => fromSpecific(group))
  def sliding(size: Int): Iterator[C] = sliding(size, 1)

  def sliding(size: Int, step: Int): Iterator[C] =
    iterator.sliding[A](size, step).map[C](group => fromSpecific(group))

  def tails: Iterator[C] = shrinking(rest => rest.tail)
  def inits: Iterator[C] = shrinking(rest => rest.init)

  def groupBy[K](f: A => K): immutable.Map[K, C] =
    val groups = new mutable.HashMap[K, mutable.Builder[A, C]]()
    foreach[Any](elem => groups.getOrElseUpdate(f(elem), newSpecificBuilder).addOne(elem))
    immutable.HashMap.from[K, C](groups.iterator.map[(K, C)](group => (group._1, group._2.result())))

  def groupMap[K, B](key: A => K)(f: A => B): immutable.Map[K, CC[B]] =
    val groups = new mutable.HashMap[K, mutable.Builder[B, CC[B]]]()
    foreach[Any](elem => groups.getOrElseUpdate(key(elem), iterableFactory.newBuilder[B]).addOne(f(elem)))
    immutable.Map.from[K, CC[B]](groups.iterator.map[(K, CC[B])](group => (group._1, group._2.result())))

  def groupMapReduce[K, B](key: A => K)(f: A => B)(reduce: (B, B) => B): immutable.Map[K, B] =
    val totals = new mutable.HashMap[K, B]()
    foreach[Unit] { elem =>
      val group = key(elem)
      val total = totals.get(group)
      totals.update(group, if total.isEmpty then f(elem) else reduce(total.get, f(elem)))
    }
    immutable.Map.from[K, B](totals)

  def scan[B >: A](z: B)(op: (B, B) => B): CC[B] = scanLeft[B](z)(op)
  def scanLeft[B](z: B)(op: (B, A) => B): CC[B] = iterableFactory.from[B](iterator.scanLeft[B](z)(op))

  def scanRight[B](z: B)(op: (A, B) => B): CC[B] =
    val backwards = reversed.iterator.scanLeft[B](z)((state, elem) => op(elem, state))
    iterableFactory.from[B](immutable.List.reversePrepend[B](backwards, immutable.Nil))

  def zip[B](that: IterableOnce[B]): CC[(A @uncheckedVariance, B)] = iterableFactory.from[(A, B)](iterator.zip[B](that))
  def zipWithIndex: CC[(A @uncheckedVariance, Int)] = iterableFactory.from[(A, Int)](iterator.zipWithIndex)

  def zipAll[A1 >: A, B](that: Iterable[B], thisElem: A1, thatElem: B): CC[(A1, B)] =
    iterableFactory.from[(A1, B)](iterator.zipAll[A1, B](that, thisElem, thatElem))

  def lazyZip[B](that: Iterable[B]): LazyZip2[A, B, C] = new LazyZip2[A, B, C](coll, toIterable, that)

  def unzip[A1, A2](implicit asPair: A => (A1, A2)): (CC[A1], CC[A2]) =
    (map[A1](elem => asPair(elem)._1), map[A2](elem => asPair(elem)._2))

  def unzip3[A1, A2, A3](implicit asTriple: A => (A1, A2, A3)): (CC[A1], CC[A2], CC[A3]) =
    (map[A1](elem => asTriple(elem)._1), map[A2](elem => asTriple(elem)._2), map[A3](elem => asTriple(elem)._3))

  def transpose[B](implicit asIterable: A => Iterable[B]): CC[CC[B] @uncheckedVariance] =
    val width = if isEmpty then 0 else asIterable(head).size
    val columns = mutable.ArrayBuffer.fill[mutable.Builder[B, CC[B]]](width)(iterableFactory.newBuilder[B])
    foreach[Unit] { row =>
      val cells = asIterable(row)
      if cells.sizeCompare(width) != 0 then
        throw new IllegalArgumentException("transpose requires all collections have the same size")
      val it = cells.iterator
      columns.foreach[Any](column => column.addOne(it.next()))
    }
    iterableFactory.from[CC[B]](columns.iterator.map[CC[B]](column => column.result()))

  /** An iterator that knows its size if this collection does. The order of a hash table depends on what it is told. */
  private[collection] final def sizedIterator: Iterator[A] =
    val it = iterator
    if it.knownSize >= 0 || knownSize < 0 then it else Iterator.fill[A](knownSize)(it.next())

  private def shrinking(step: IterableOps[A, CC, C] => C @uncheckedVariance): Iterator[C] =
    val stages = Iterator.iterate[IterableOps[A, CC, C]](this)(stage => step(stage).asInstanceOf[IterableOps[A, CC, C]])
    stages.takeWhile(stage => stage.nonEmpty).map[C](stage => fromSpecific(stage)).concat[C](Iterator.single[C](empty))

/** The result of `sizeIs` and `lengthIs`: compares a size with a number without traversing more than it must. */
final class SizeCompareOps private[collection] (compare: Int => Int):
  def <(size: Int): Boolean = compare(size) < 0
  def <=(size: Int): Boolean = compare(size) <= 0
  def ==(size: Int): Boolean = compare(size) == 0
  def !=(size: Int): Boolean = compare(size) != 0
  def >=(size: Int): Boolean = compare(size) >= 0
  def >(size: Int): Boolean = compare(size) > 0
