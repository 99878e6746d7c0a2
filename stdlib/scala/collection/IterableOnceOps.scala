package scala.collection

import scala.annotation.unchecked.uncheckedVariance
import scala.reflect.ClassTag

/** What collections and iterators share. `CC` is the type constructor that `map` returns and `C` the type that `filter`
  * returns. Every operation that reduces the elements to one value is written here, in terms of `iterator`.
  */
trait IterableOnceOps[+A, +CC[_], +C] extends IterableOnce[A]:
  def map[B](f: A => B): CC[B]
  def flatMap[B](f: A => IterableOnce[B]): CC[B]
  def flatten[B](implicit asIterable: A => IterableOnce[B]): CC[B]
  def collect[B](pf: PartialFunction[A, B]): CC[B]
  def scanLeft[B](z: B)(op: (B, A) => B): CC[B]
  def zipWithIndex: CC[(A @uncheckedVariance, Int)]
  def filter(p: A => Boolean): C
  def filterNot(p: A => Boolean): C
  def take(n: Int): C
  def takeWhile(p: A => Boolean): C
  def drop(n: Int): C
  def dropWhile(p: A => Boolean): C
  def slice(from: Int, until: Int): C
  def span(p: A => Boolean): (C, C)
  def splitAt(n: Int): (C, C)
  def tapEach[U](f: A => U): C

  def isTraversableAgain: Boolean = false

  def isEmpty: Boolean =
    val known = knownSize
    if known >= 0 then known == 0 else !iterator.hasNext

  def nonEmpty: Boolean = !isEmpty

  def size: Int =
    var total = knownSize
    if total < 0 then
      total = 0
      val it = iterator
      while it.hasNext do
        it.next()
        total += 1
    total

  def foreach[U](f: A => U): Unit =
    val it = iterator
    while it.hasNext do f(it.next())

  def forall(p: A => Boolean): Boolean =
    val it = iterator
    var holds = true
    while holds && it.hasNext do holds = p(it.next())
    holds

  def exists(p: A => Boolean): Boolean =
    val it = iterator
    var found = false
    while !found && it.hasNext do found = p(it.next())
    found

  def count(p: A => Boolean): Int =
    val it = iterator
    var total = 0
    while it.hasNext do
      if p(it.next()) then total += 1
    total

  def find(p: A => Boolean): Option[A] =
    val it = iterator
    while it.hasNext do
      val elem = it.next()
      if p(elem) then return Some(elem)
    None

  def collectFirst[B](pf: PartialFunction[A, B]): Option[B] =
    val it = iterator
    while it.hasNext do
      val result = pf.applyOrElse[A, Any](it.next(), Absent)
      if !Absent.is(result) then return Some(result.asInstanceOf[B])
    None

  def corresponds[B](that: IterableOnce[B])(p: (A, B) => Boolean): Boolean =
    val left = iterator
    val right = that.iterator
    while left.hasNext && right.hasNext do
      if !p(left.next(), right.next()) then return false
    left.hasNext == right.hasNext

  def foldLeft[B](z: B)(op: (B, A) => B): B =
    val it = iterator
    var result = z
    while it.hasNext do result = op(result, it.next())
    result

  def foldRight[B](z: B)(op: (A, B) => B): B =
    val it = reversed.iterator
    var result = z
    while it.hasNext do result = op(it.next(), result)
    result

  def fold[A1 >: A](z: A1)(op: (A1, A1) => A1): A1 = foldLeft[A1](z)(op)
  def /:[B](z: B)(op: (B, A) => B): B = foldLeft[B](z)(op)
  def :\[B](z: B)(op: (A, B) => B): B = foldRight[B](z)(op)
  def aggregate[B](z: => B)(seqop: (B, A) => B, combop: (B, B) => B): B = foldLeft[B](z)(seqop)

  def reduceLeft[B >: A](op: (B, A) => B): B =
    val it = nonEmptyIterator("empty.reduceLeft")
    it.foldLeft[B](it.next())(op)

  def reduceRight[B >: A](op: (A, B) => B): B =
    val it = reversed.iterator
    if !it.hasNext then throw new UnsupportedOperationException("empty.reduceRight")
    var result: B = it.next()
    while it.hasNext do result = op(it.next(), result)
    result

  def reduce[B >: A](op: (B, B) => B): B = reduceLeft[B](op)
  def reduceOption[B >: A](op: (B, B) => B): Option[B] = reduceLeftOption[B](op)

  def reduceLeftOption[B >: A](op: (B, A) => B): Option[B] =
    val it = iterator
    if it.hasNext then Some(it.reduceLeft[B](op)) else None

  def reduceRightOption[B >: A](op: (A, B) => B): Option[B] =
    val it = iterator
    if it.hasNext then Some(it.reduceRight[B](op)) else None

  def sum[B >: A](implicit num: Numeric[B]): B =
    val it = iterator
    num.plusEach(if knownSize > 0 then it.next() else num.zero, it)

  def product[B >: A](implicit num: Numeric[B]): B =
    val it = iterator
    var total: B = if knownSize > 0 then it.next() else num.one
    while it.hasNext do total = num.times(total, it.next())
    total

  def min[B >: A](implicit ord: Ordering[B]): A =
    val it = nonEmptyIterator("empty.min")
    var least: B = it.next()
    while it.hasNext do least = ord.min[B](least, it.next())
    least.asInstanceOf[A]

  def max[B >: A](implicit ord: Ordering[B]): A =
    val it = nonEmptyIterator("empty.max")
    var greatest: B = it.next()
    while it.hasNext do greatest = ord.max[B](greatest, it.next())
    greatest.asInstanceOf[A]

  def minBy[B](f: A => B)(implicit ord: Ordering[B]): A =
    val it = nonEmptyIterator("empty.minBy")
    var best: A = it.next()
    var least = f(best)
    while it.hasNext do
      val elem = it.next()
      val key = f(elem)
      if ord.lt(key, least) then
        best = elem
        least = key
    best

  def maxBy[B](f: A => B)(implicit ord: Ordering[B]): A =
    val it = nonEmptyIterator("empty.maxBy")
    var best: A = it.next()
    var greatest = f(best)
    while it.hasNext do
      val elem = it.next()
      val key = f(elem)
      if ord.gt(key, greatest) then
        best = elem
        greatest = key
    best

  def minOption[B >: A](implicit ord: Ordering[B]): Option[A] =
    val it = iterator
    if it.hasNext then Some(it.min[B](using ord)) else None

  def maxOption[B >: A](implicit ord: Ordering[B]): Option[A] =
    val it = iterator
    if it.hasNext then Some(it.max[B](using ord)) else None

  def minByOption[B](f: A => B)(implicit ord: Ordering[B]): Option[A] =
    val it = iterator
    if it.hasNext then Some(it.minBy[B](f)(using ord)) else None

  def maxByOption[B](f: A => B)(implicit ord: Ordering[B]): Option[A] =
    val it = iterator
    if it.hasNext then Some(it.maxBy[B](f)(using ord)) else None

  def mkString(start: String, sep: String, end: String): String =
    addString(new mutable.StringBuilder(), start, sep, end).result()

  def mkString(sep: String): String = mkString("", sep, "")
  def mkString: String = mkString("", "", "")

  def addString(b: mutable.StringBuilder, start: String, sep: String, end: String): mutable.StringBuilder =
    Text.append(b.underlying, iterator, start, sep, end)
    b

  final def addString(b: mutable.StringBuilder, sep: String): mutable.StringBuilder = addString(b, "", sep, "")
  final def addString(b: mutable.StringBuilder): mutable.StringBuilder = addString(b, "", "", "")

  def copyToArray[B >: A](xs: Array[B]): Int = copyToArray[B](xs, 0, Int.MaxValue)
  def copyToArray[B >: A](xs: Array[B], start: Int): Int = copyToArray[B](xs, start, Int.MaxValue)
  def copyToArray[B >: A](xs: Array[B], start: Int, len: Int): Int = iterator.copyToArray[B](xs, start, len)

  def copyToBuffer[B >: A](dest: mutable.Buffer[B]): Unit = dest.addAll(this)
  def to[C1](factory: Factory[A, C1]): C1 = factory.fromSpecific(this)
  def toList: immutable.List[A] = immutable.List.from[A](this)
  def toVector: immutable.Vector[A] = immutable.Vector.from[A](this)
  def toSeq: immutable.Seq[A] = immutable.Seq.from[A](this)
  def toIndexedSeq: immutable.IndexedSeq[A] = immutable.IndexedSeq.from[A](this)
  def toSet[B >: A]: immutable.Set[B] = immutable.Set.from[B](this)
  def toIterator: Iterator[A] = iterator
  def toStream: immutable.Stream[A] = immutable.Stream.from[A](this)
  final def toBuffer[B >: A]: mutable.Buffer[B] = mutable.ArrayBuffer.from[B](this)

  def toMap[K, V](implicit ev: A <:< (K, V)): immutable.Map[K, V] =
    immutable.Map.from[K, V](this.asInstanceOf[IterableOnce[(K, V)]])

  def toArray[B >: A](implicit tag: ClassTag[B]): Array[B] =
    val known = knownSize
    if known < 0 then mutable.ArrayBuilder.make[B](using tag).addAll(this).result()
    else
      val result = tag.newArray(known)
      copyToArray[B](result, 0, known)
      result

  protected def reversed: Iterable[A] = immutable.List.reversePrepend[A](this, immutable.Nil)

  private def nonEmptyIterator(message: String): Iterator[A] =
    val it = iterator
    if !it.hasNext then throw new UnsupportedOperationException(message)
    it
