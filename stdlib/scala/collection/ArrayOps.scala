package scala.collection

import scala.reflect.ClassTag

/** The sequence operations on an array that return arrays, and those that are worth a loop of their own. An array gets
  * the others from `mutable.ArraySeq`.
  */
final class ArrayOps[A](xs: Array[A]):
  def size: Int = xs.length
  def knownSize: Int = xs.length
  def isEmpty: Boolean = xs.length == 0
  def nonEmpty: Boolean = xs.length != 0
  def lengthCompare(len: Int): Int = Integer.compare(xs.length, len)
  def lengthIs: Int = xs.length
  def sizeIs: Int = xs.length
  def indices: immutable.Range = immutable.Range(0, xs.length)
  def iterator: Iterator[A] = new ArrayIterator[A](xs, xs.length)
  def view: IndexedSeqView[A] = seq.view

  def head: A = if isEmpty then throw new NoSuchElementException("head of empty array") else xs(0)
  def last: A = if isEmpty then throw new NoSuchElementException("last of empty array") else xs(xs.length - 1)
  def tail: Array[A] = if isEmpty then throw new UnsupportedOperationException("tail of empty array") else drop(1)
  def init: Array[A] = if isEmpty then throw new UnsupportedOperationException("init of empty array") else dropRight(1)

  def slice(from: Int, until: Int): Array[A] =
    val start = Math.min(Math.max(from, 0), xs.length)
    Array.copyOfRange[A](xs, start, Math.max(Math.min(until, xs.length), start) - start)

  def take(n: Int): Array[A] = slice(0, n)
  def drop(n: Int): Array[A] = slice(n, xs.length)
  def takeRight(n: Int): Array[A] = drop(xs.length - Math.max(n, 0))
  def dropRight(n: Int): Array[A] = take(xs.length - Math.max(n, 0))
  def takeWhile(p: A => Boolean): Array[A] = take(prefixLength(p))
  def dropWhile(p: A => Boolean): Array[A] = drop(prefixLength(p))
  def splitAt(n: Int): (Array[A], Array[A]) = (take(n), drop(n))
  def span(p: A => Boolean): (Array[A], Array[A]) = splitAt(prefixLength(p))
  def tails: Iterator[Array[A]] = Iterator.tabulate[Array[A]](xs.length + 1)(n => drop(n))
  def inits: Iterator[Array[A]] = Iterator.tabulate[Array[A]](xs.length + 1)(n => dropRight(n))

  def foreach[U](f: A => U): Unit =
    val length = xs.length
    var i = 0
    while i < length do
      f(xs(i))
      i += 1

  def tapEach[U](f: A => U): Array[A] =
    foreach[U](f)
    xs

  def foldLeft[B](z: B)(op: (B, A) => B): B =
    val length = xs.length
    var result = z
    var i = 0
    while i < length do
      result = op(result, xs(i))
      i += 1
    result

  def forall(p: A => Boolean): Boolean = prefixLength(p) == xs.length
  def exists(p: A => Boolean): Boolean = indexWhere(p, 0) >= 0
  def contains(elem: A): Boolean = indexOf(elem, 0) >= 0

  def indexWhere(p: A => Boolean, from: Int = 0): Int =
    val length = xs.length
    var i = Math.max(from, 0)
    while i < length && !p(xs(i)) do i += 1
    if i < length then i else -1

  def indexOf(elem: A, from: Int = 0): Int =
    var i = Math.max(from, 0)
    if holdsInts && elem.isInstanceOf[Int] then IntArrays.indexOf(ints, elem.asInstanceOf[Int], i)
    else
      val length = xs.length
      while i < length && elem != xs(i) do i += 1
      if i < length then i else -1

  def startsWith[B >: A](that: Array[B]): Boolean = startsWith[B](that, 0)

  def startsWith[B >: A](that: Array[B], offset: Int): Boolean =
    seq.startsWith[B](mutable.ArraySeq.make[B](that), offset)

  def startsWith[B >: A](that: IterableOnce[B], offset: Int = 0): Boolean = seq.startsWith[B](that, offset)

  def map[B](f: A => B)(implicit ct: ClassTag[B]): Array[B] =
    val length = xs.length
    val result = ct.newArray(length)
    (result: Any) match
      case target: Array[Int] if holdsInts => IntArrays.mapInto(ints, f.asInstanceOf[Int => Int], target)
      case _ => for i <- 0 until length do result(i) = f(xs(i))
    result

  def mapInPlace(f: A => A): Array[A] =
    seq.mapInPlace(f)
    xs

  def flatMap[B](f: A => IterableOnce[B])(implicit ct: ClassTag[B]): Array[B] =
    iterator.flatMap[B](f).toArray[B](using ct)

  def flatMap[BS, B](f: A => BS)(implicit asIterable: BS => Iterable[B], m: ClassTag[B]): Array[B] =
    iterator.flatMap[B](elem => asIterable(f(elem))).toArray[B](using m)

  def flatten[B](implicit asIterable: A => IterableOnce[B], m: ClassTag[B]): Array[B] =
    iterator.flatMap[B](asIterable).toArray[B](using m)

  def collect[B](pf: PartialFunction[A, B])(implicit ct: ClassTag[B]): Array[B] =
    iterator.collect[B](pf).toArray[B](using ct)

  def filter(p: A => Boolean): Array[A] =
    if holdsInts then IntArrays.filter(ints, p.asInstanceOf[Int => Boolean]).asInstanceOf[Array[A]]
    else
      val kept = builder
      for i <- 0 until xs.length do
        val elem = xs(i)
        if p(elem) then kept.addOne(elem)
      kept.result()

  def filterNot(p: A => Boolean): Array[A] = filter(elem => !p(elem))
  def withFilter(p: A => Boolean): ArrayOps.WithFilter[A] = new ArrayOps.WithFilter[A](p, xs)

  def partition(p: A => Boolean): (Array[A], Array[A]) =
    val parts = seq.partition(p)
    (like(parts._1), like(parts._2))

  def partitionMap[A1, A2](f: A => Either[A1, A2])(implicit
      left: ClassTag[A1], right: ClassTag[A2]
  ): (Array[A1], Array[A2]) =
    val parts = seq.partitionMap[A1, A2](f)
    (parts._1.toArray[A1](using left), parts._2.toArray[A2](using right))

  def reverse: Array[A] =
    if holdsInts then IntArrays.reverse(ints).asInstanceOf[Array[A]]
    else
      val length = xs.length
      val result = xs.clone()
      for i <- 0 until length do result(i) = xs(length - 1 - i)
      result

  def sorted[B >: A](implicit ord: Ordering[B]): Array[A] =
    val result = xs.clone()
    mutable.ArraySeq.make[A](result).sortInPlace[B]()(using ord)
    result

  def sortWith(lt: (A, A) => Boolean): Array[A] = sorted[A](using Ordering.fromLessThan[A](lt))
  def sortBy[B](f: A => B)(implicit ord: Ordering[B]): Array[A] = sorted[A](using ord.on[A](f))

  def distinct: Array[A] = like(iterator.distinct)
  def distinctBy[B](f: A => B): Array[A] = like(iterator.distinctBy[B](f))
  def diff[B >: A](that: Seq[B]): Array[A] = like(seq.diff[B](that))
  def intersect[B >: A](that: Seq[B]): Array[A] = like(seq.intersect[B](that))
  def grouped(size: Int): Iterator[Array[A]] = eachLike(iterator.grouped[A](size))
  def sliding(size: Int, step: Int = 1): Iterator[Array[A]] = eachLike(iterator.sliding[A](size, step))
  def combinations(n: Int): Iterator[Array[A]] = eachLike(Multisets.combinations[A](seq, n))
  def permutations: Iterator[Array[A]] = eachLike(Multisets.permutations[A](seq))

  def groupBy[K](f: A => K): immutable.Map[K, Array[A]] =
    val groups = new mutable.HashMap[K, mutable.ArrayBuilder[A]]()
    foreach[Any](elem => groups.getOrElseUpdate(f(elem), builder).addOne(elem))
    immutable.Map.from[K, Array[A]](groups.iterator.map[(K, Array[A])](group => (group._1, group._2.result())))

  def groupMap[K, B](key: A => K)(f: A => B)(implicit ct: ClassTag[B]): immutable.Map[K, Array[B]] =
    seq.groupMap[K, B](key)(f).transform[Array[B]]((_, group) => group.toArray[B](using ct))

  def scan[B >: A](z: B)(op: (B, B) => B)(implicit ct: ClassTag[B]): Array[B] = scanLeft[B](z)(op)(using ct)

  def scanLeft[B](z: B)(op: (B, A) => B)(implicit ct: ClassTag[B]): Array[B] =
    iterator.scanLeft[B](z)(op).toArray[B](using ct)

  def scanRight[B](z: B)(op: (A, B) => B)(implicit ct: ClassTag[B]): Array[B] =
    seq.scanRight[B](z)(op).toArray[B](using ct)

  def zip[B](that: IterableOnce[B]): Array[(A, B)] =
    val others = that.iterator
    val pairs = new Array[(A, B)](xs.length)
    var count = 0
    while count < pairs.length && others.hasNext do
      pairs(count) = (xs(count), others.next())
      count += 1
    if count == pairs.length then pairs else Array.copyOf[(A, B)](pairs, count)

  def zipWithIndex: Array[(A, Int)] =
    val pairs = new Array[(A, Int)](xs.length)
    for i <- 0 until pairs.length do pairs(i) = (xs(i), i)
    pairs

  def lazyZip[B](that: Iterable[B]): LazyZip2[A, B, Array[A]] = new LazyZip2[A, B, Array[A]](xs, seq, that)

  def zipAll[A1 >: A, B](that: Iterable[B], thisElem: A1, thatElem: B): Array[(A1, B)] =
    iterator.zipAll[A1, B](that, thisElem, thatElem).toArray[(A1, B)]

  def unzip[A1, A2](implicit asPair: A => (A1, A2), ct1: ClassTag[A1], ct2: ClassTag[A2]): (Array[A1], Array[A2]) =
    (map[A1](elem => asPair(elem)._1)(using ct1), map[A2](elem => asPair(elem)._2)(using ct2))

  def unzip3[A1, A2, A3](implicit
      asTriple: A => (A1, A2, A3),
      ct1: ClassTag[A1],
      ct2: ClassTag[A2],
      ct3: ClassTag[A3]
  ): (Array[A1], Array[A2], Array[A3]) =
    val firsts = map[A1](elem => asTriple(elem)._1)(using ct1)
    (firsts, map[A2](elem => asTriple(elem)._2)(using ct2), map[A3](elem => asTriple(elem)._3)(using ct3))

  def transpose[B](implicit asArray: A => Array[B]): Array[Array[B]] =
    val columns = mutable.ArrayBuffer.empty[mutable.ArrayBuilder[B]]
    if nonEmpty then
      val firstRow = new ArrayOps[B](asArray(xs(0)))
      columns.addAll(Iterator.fill[mutable.ArrayBuilder[B]](firstRow.size)(firstRow.builder))
    foreach[Unit] { row =>
      val cells = asArray(row)
      Iterator.range(0, cells.length).foreach[Any](i => columns(i).addOne(cells(i)))
    }
    like(columns.iterator.map[A](column => column.result().asInstanceOf[A])).asInstanceOf[Array[Array[B]]]

  def appended[B >: A](x: B)(implicit ct: ClassTag[B]): Array[B] =
    val result = copyInto[B](ct.newArray(xs.length + 1), 0)
    result(xs.length) = x
    result

  def prepended[B >: A](x: B)(implicit ct: ClassTag[B]): Array[B] =
    val result = copyInto[B](ct.newArray(xs.length + 1), 1)
    result(0) = x
    result

  def appendedAll[B >: A](suffix: Array[? <: B])(implicit ct: ClassTag[B]): Array[B] =
    val result = copyInto[B](ct.newArray(xs.length + suffix.length), 0)
    Array.copy(suffix, 0, result, xs.length, suffix.length)
    result

  def prependedAll[B >: A](prefix: Array[? <: B])(implicit ct: ClassTag[B]): Array[B] =
    val result = copyInto[B](ct.newArray(prefix.length + xs.length), prefix.length)
    Array.copy(prefix, 0, result, 0, prefix.length)
    result

  def appendedAll[B >: A](suffix: IterableOnce[B])(implicit ct: ClassTag[B]): Array[B] =
    iterator.concat[B](suffix).toArray[B](using ct)

  def prependedAll[B >: A](prefix: IterableOnce[B])(implicit ct: ClassTag[B]): Array[B] =
    prefix.iterator.concat[B](seq).toArray[B](using ct)

  def :+[B >: A](x: B)(implicit ct: ClassTag[B]): Array[B] = appended[B](x)(using ct)
  def +:[B >: A](x: B)(implicit ct: ClassTag[B]): Array[B] = prepended[B](x)(using ct)
  def concat[B >: A](suffix: Array[? <: B])(implicit ct: ClassTag[B]): Array[B] = appendedAll[B](suffix)(using ct)
  def concat[B >: A](suffix: IterableOnce[B])(implicit ct: ClassTag[B]): Array[B] = appendedAll[B](suffix)(using ct)
  def ++[B >: A](xs: Array[? <: B])(implicit ct: ClassTag[B]): Array[B] = appendedAll[B](xs)(using ct)
  def ++[B >: A](xs: IterableOnce[B])(implicit ct: ClassTag[B]): Array[B] = appendedAll[B](xs)(using ct)
  def :++[B >: A](suffix: Array[? <: B])(implicit ct: ClassTag[B]): Array[B] = appendedAll[B](suffix)(using ct)
  def :++[B >: A](suffix: IterableOnce[B])(implicit ct: ClassTag[B]): Array[B] = appendedAll[B](suffix)(using ct)
  def ++:[B >: A](prefix: Array[? <: B])(implicit ct: ClassTag[B]): Array[B] = prependedAll[B](prefix)(using ct)
  def ++:[B >: A](prefix: IterableOnce[B])(implicit ct: ClassTag[B]): Array[B] = prependedAll[B](prefix)(using ct)

  def padTo[B >: A](len: Int, elem: B)(implicit ct: ClassTag[B]): Array[B] =
    iterator.padTo[B](len, elem).toArray[B](using ct)

  def patch[B >: A](from: Int, other: IterableOnce[B], replaced: Int)(implicit ct: ClassTag[B]): Array[B] =
    iterator.patch[B](from, other.iterator, replaced).toArray[B](using ct)

  def updated[B >: A](index: Int, elem: B)(implicit ct: ClassTag[B]): Array[B] =
    if index < 0 || index >= xs.length then throw Errors.outOfBounds(index, xs.length)
    val result = toArray[B](using ct)
    result(index) = elem
    result

  def copyToArray[B >: A](xs: Array[B]): Int = copyToArray[B](xs, 0, Int.MaxValue)
  def copyToArray[B >: A](xs: Array[B], start: Int): Int = copyToArray[B](xs, start, Int.MaxValue)
  def copyToArray[B >: A](xs: Array[B], start: Int, len: Int): Int = iterator.copyToArray[B](xs, start, len)

  def toArray[B >: A](implicit ct: ClassTag[B]): Array[B] = copyInto[B](ct.newArray(xs.length), 0)
  def toIndexedSeq: immutable.IndexedSeq[A] = immutable.ArraySeq.unsafeWrapArray[A](xs.clone())
  def toSeq: immutable.Seq[A] = toIndexedSeq

  private def holdsInts: Boolean = (xs: Any).isInstanceOf[Array[Int]]
  private def ints: Array[Int] = xs.asInstanceOf[Array[Int]]
  private def seq: mutable.ArraySeq[A] = mutable.ArraySeq.make[A](xs)
  private def builder: mutable.ArrayBuilder[A] = new mutable.ArrayBuilder[A](Array.copyOf[A](xs, 0))

  /** An array of the same class as `xs`. */
  private def like(elems: IterableOnce[A]): Array[A] = builder.addAll(elems).result()

  private def eachLike(groups: Iterator[IterableOnce[A]]): Iterator[Array[A]] =
    groups.map[Array[A]](group => like(group))

  private def copyInto[B](target: Array[B], offset: Int): Array[B] =
    Array.copy(xs, 0, target, offset, xs.length)
    target

  private def prefixLength(p: A => Boolean): Int =
    val length = xs.length
    var i = 0
    while i < length && p(xs(i)) do i += 1
    i

object ArrayOps:
  final class WithFilter[A](p: A => Boolean, xs: Array[A]):
    def foreach[U](f: A => U): Unit = filtered.foreach[U](f)
    def map[B](f: A => B)(implicit ct: ClassTag[B]): Array[B] = filtered.map[B](f).toArray[B](using ct)

    def flatMap[B](f: A => IterableOnce[B])(implicit ct: ClassTag[B]): Array[B] =
      filtered.flatMap[B](f).toArray[B](using ct)

    def flatMap[BS, B](f: A => BS)(implicit asIterable: BS => Iterable[B], m: ClassTag[B]): Array[B] =
      filtered.flatMap[B](elem => asIterable(f(elem))).toArray[B](using m)

    def withFilter(q: A => Boolean): WithFilter[A] = new WithFilter[A](elem => p(elem) && q(elem), xs)
    private def filtered: Iterator[A] = new ArrayIterator[A](xs, xs.length).filter(p)
