package scala.collection

/** A cursor over elements. Transformations are lazy, and use up the iterator that they are called on. */
trait Iterator[+A] extends IterableOnceOps[A, Iterator, Iterator[A]]:
  type GroupedIterator[B] = collection.GroupedIterator[B]

  def hasNext: Boolean
  def next(): A

  final def iterator: Iterator[A] = this
  final def length: Int = size
  override def isEmpty: Boolean = !hasNext
  override def toString: String = "<iterator>"

  def nextOption(): Option[A] = if hasNext then Some(next()) else None
  def buffered: BufferedIterator[A] = new PeekingIterator[A](this)

  def contains(elem: Any): Boolean =
    var found = false
    while !found && hasNext do found = next() == elem
    found

  def indexWhere(p: A => Boolean, from: Int = 0): Int =
    var index = Math.max(from, 0)
    val rest = drop(index)
    while rest.hasNext do
      if p(rest.next()) then return index
      index += 1
    -1

  def indexOf[B >: A](elem: B): Int = indexOf[B](elem, 0)
  def indexOf[B >: A](elem: B, from: Int): Int = indexWhere(x => x == elem, from)

  def sameElements[B >: A](that: IterableOnce[B]): Boolean =
    val other = that.iterator
    while hasNext && other.hasNext do
      if next() != other.next() then return false
    hasNext == other.hasNext

  /** Collections copy through this method, so an iterator that reads arrays overrides it to copy in bulk. */
  override def copyToArray[B >: A](xs: Array[B], start: Int, len: Int): Int =
    val limit = Math.min(len, xs.length - start)
    var copied = 0
    while copied < limit && hasNext do
      xs(start + copied) = next()
      copied += 1
    copied

  def map[B](f: A => B): Iterator[B] = new MapIterator[A, B](this, f)
  def flatMap[B](f: A => IterableOnce[B]): Iterator[B] = new FlatMapIterator[A, B](this, f)
  def flatten[B](implicit asIterable: A => IterableOnce[B]): Iterator[B] = flatMap[B](asIterable)
  def filter(p: A => Boolean): Iterator[A] = new FilterIterator[A](this, p, true)
  def filterNot(p: A => Boolean): Iterator[A] = new FilterIterator[A](this, p, false)
  def withFilter(p: A => Boolean): Iterator[A] = filter(p)
  def collect[B](pf: PartialFunction[A, B]): Iterator[B] = new CollectIterator[A, B](this, pf)

  def tapEach[U](f: A => U): Iterator[A] =
    map[A] { elem =>
      f(elem)
      elem
    }

  def distinct: Iterator[A] =
    val seen = new mutable.HashSet[A]()
    filter(elem => seen.add(elem))

  def distinctBy[B](f: A => B): Iterator[A] =
    val seen = new mutable.HashSet[B]()
    filter(elem => seen.add(f(elem)))

  def concat[B >: A](xs: => IterableOnce[B]): Iterator[B] = new ConcatIterator[B](this).concat[B](xs)
  final def ++[B >: A](xs: => IterableOnce[B]): Iterator[B] = concat[B](xs)

  def take(n: Int): Iterator[A] = sliceIterator(0, Math.max(n, 0))
  def drop(n: Int): Iterator[A] = if n <= 0 then this else sliceIterator(n, -1)

  def slice(from: Int, until: Int): Iterator[A] =
    val skip = Math.max(from, 0)
    sliceIterator(skip, if until <= skip then 0 else until - skip)

  /** Skips `skip` elements and then yields at most `limit`, or all the rest if `limit` is negative. */
  protected def sliceIterator(skip: Int, limit: Int): Iterator[A] = new SliceIterator[A](this, skip, limit)

  def takeWhile(p: A => Boolean): Iterator[A] =
    new PullIterator[A](() =>
      if !hasNext then Absent
      else
        val elem = next()
        if p(elem) then elem else Absent
    )

  def dropWhile(p: A => Boolean): Iterator[A] =
    var dropping = true
    filter { elem =>
      dropping = dropping && p(elem)
      !dropping
    }

  def span(p: A => Boolean): (Iterator[A], Iterator[A]) =
    val source = buffered
    val leading =
      new PullIterator[A](() => if source.hasNext && p(source.head) then source.next() else Absent).duplicate
    val trailing = Iterator.empty[A].concat[A] {
      while leading._2.hasNext do leading._2.next()
      source
    }
    (leading._1, trailing)

  def splitAt(n: Int): (Iterator[A], Iterator[A]) =
    val both = duplicate
    (both._1.take(n), both._2.drop(n))

  def partition(p: A => Boolean): (Iterator[A], Iterator[A]) =
    val both = duplicate
    (both._1.filter(p), both._2.filterNot(p))

  /** Two iterators over the remaining elements. Those that only one of them has seen wait in a queue. */
  def duplicate: (Iterator[A], Iterator[A]) =
    def branch(own: mutable.ArrayDeque[A], other: mutable.ArrayDeque[A]): Iterator[A] =
      new PullIterator[A](() =>
        if own.nonEmpty then own.removeHead()
        else if hasNext then other.addOne(next()).last
        else Absent
      )
    val left = new mutable.ArrayDeque[A]()
    val right = new mutable.ArrayDeque[A]()
    (branch(left, right), branch(right, left))

  def scanLeft[B](z: B)(op: (B, A) => B): Iterator[B] =
    var state = z
    Iterator.single[B](z).concat[B](map[B] { elem =>
      state = op(state, elem)
      state
    })

  def scanRight[B](z: B)(op: (A, B) => B): Iterator[B] = toVector.scanRight[B](z)(op).iterator

  def zip[B](that: IterableOnce[B]): Iterator[(A, B)] = new ZipIterator[A, B](this, that.iterator)
  def zipWithIndex: Iterator[(A, Int)] = new NumberingIterator[A](this)

  def zipAll[A1 >: A, B](that: IterableOnce[B], thisElem: A1, thatElem: B): Iterator[(A1, B)] =
    val other = that.iterator
    new PullIterator[(A1, B)](() =>
      if hasNext then (next(), if other.hasNext then other.next() else thatElem)
      else if other.hasNext then (thisElem, other.next())
      else Absent
    )

  def padTo[B >: A](len: Int, elem: B): Iterator[B] =
    var produced = 0
    new PullIterator[B](() =>
      produced += 1
      if hasNext then next() else if produced <= len then elem else Absent
    )

  def patch[B >: A](from: Int, patchElems: Iterator[B], replaced: Int): Iterator[B] =
    val before = new SliceIterator[B](this, 0, Math.max(from, 0))
    before.concat[B](patchElems).concat[B](drop(replaced))

  def grouped[B >: A](size: Int): collection.GroupedIterator[B] = new collection.GroupedIterator[B](this, size, size)

  def sliding[B >: A](size: Int, step: Int = 1): collection.GroupedIterator[B] =
    new collection.GroupedIterator[B](this, size, step)

object Iterator extends IterableFactory[Iterator]:
  private val nothing: Iterator[Nothing] = new ArrayIterator[Nothing](Slots.none, 0)

  def empty[A]: Iterator[A] = nothing
  def single[A](a: A): Iterator[A] = new ArrayIterator[A](Slots.single(a), 1)
  def from[A](source: IterableOnce[A]): Iterator[A] = source.iterator
  def newBuilder[A]: mutable.Builder[A, Iterator[A]] = new mutable.BufferedBuilder[A, Iterator[A]](_.iterator)

  def from(start: Int): Iterator[Int] = from(start, 1)
  def from(start: Int, step: Int): Iterator[Int] = new CountingIterator(start, step, -1)
  def range(start: Int, end: Int): Iterator[Int] = range(start, end, 1)

  def range(start: Int, end: Int, step: Int): Iterator[Int] =
    if step == 0 then throw new IllegalArgumentException("zero step")
    new CountingIterator(start, step, immutable.Range.countElements(start, end, step, false))

  override def fill[A](len: Int)(elem: => A): Iterator[A] = new TabulateIterator[A](len, _ => elem)
  override def tabulate[A](end: Int)(f: Int => A): Iterator[A] = new TabulateIterator[A](end, f)
  def continually[A](elem: => A): Iterator[A] = from(0).map[A](_ => elem)

  def iterate[T](start: T)(f: T => T): Iterator[T] = new IterateIterator[T](start, f)

  override def unfold[A, S](init: S)(f: S => Option[(A, S)]): Iterator[A] =
    var state = init
    new PullIterator[A](() =>
      val step = f(state)
      if step.isEmpty then Absent
      else
        state = step.get._2
        step.get._1
    )

abstract class AbstractIterator[+A] extends Iterator[A]
