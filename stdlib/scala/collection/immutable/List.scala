package scala.collection
package immutable

/** A singly linked list. Its cells have no mutable field, so that proofs can rely on them: an operation that builds a
  * list front to back builds it backwards and reverses it.
  */
sealed abstract class List[+A]
    extends AbstractSeq[A]
    with LinearSeq[A]
    with java.io.Serializable
    with collection.LinearSeqOps[A, List, List[A]]:
  override def iterableFactory: SeqFactory[List] = List
  override protected def className: String = "List"

  override final def isEmpty: Boolean = this eq Nil
  override final def nonEmpty: Boolean = !isEmpty
  override def head: A = throw new NoSuchElementException("head of empty list")
  override def tail: List[A] = throw new UnsupportedOperationException("tail of empty list")
  override final def iterator: Iterator[A] = new ListIterator[A](this)
  override final def toList: List[A] = this
  override final def size: Int = length

  override final def length: Int =
    var rest: List[A] = this
    var count = 0
    while !rest.isEmpty do
      count += 1
      rest = rest.tail
    count

  override final def lengthCompare(len: Int): Int =
    var rest: List[A] = this
    var count = 0
    while count < len && !rest.isEmpty do
      count += 1
      rest = rest.tail
    if count < len then -1 else if len >= 0 && rest.isEmpty then 0 else 1

  override final def apply(n: Int): A =
    val rest = drop(n)
    if n < 0 || rest.isEmpty then throw Errors.badIndex(n)
    rest.head

  override final def last: A =
    if isEmpty then throw new NoSuchElementException("last of empty list")
    var rest: List[A] = this
    while !rest.tail.isEmpty do rest = rest.tail
    rest.head

  override final def init: List[A] =
    if isEmpty then throw new UnsupportedOperationException("init of empty list")
    take(length - 1)

  final def ::[B >: A](elem: B): List[B] = new ::[B](elem, this)
  final def :::[B >: A](prefix: List[B]): List[B] = if isEmpty then prefix else reverse_:::[B](prefix.reverse)

  final def reverse_:::[B >: A](prefix: List[B]): List[B] =
    var result: List[B] = this
    var rest = prefix
    while !rest.isEmpty do
      result = new ::[B](rest.head, result)
      rest = rest.tail
    result

  override final def reverse: List[A] = if isEmpty || tail.isEmpty then this else Nil.reverse_:::[A](this)
  override final def prepended[B >: A](elem: B): List[B] = new ::[B](elem, this)
  override final def appended[B >: A](elem: B): List[B] = new ::[B](elem, Nil).:::[B](this)
  override final def prependedAll[B >: A](prefix: IterableOnce[B]): List[B] = this.:::[B](List.from[B](prefix))
  override final def appendedAll[B >: A](suffix: IterableOnce[B]): List[B] = List.from[B](suffix).:::[B](this)

  override final def updated[B >: A](index: Int, elem: B): List[B] =
    var leading: List[B] = Nil
    var rest: List[A] = this
    var left = index
    while left > 0 && !rest.isEmpty do
      leading = new ::[B](rest.head, leading)
      rest = rest.tail
      left -= 1
    if index < 0 || rest.isEmpty then throw Errors.outOfBounds(index, length)
    new ::[B](elem, rest.tail).reverse_:::[B](leading)

  override final def take(n: Int): List[A] = splitAt(n)._1

  override final def splitAt(n: Int): (List[A], List[A]) =
    var leading: List[A] = Nil
    var rest: List[A] = this
    var left = n
    while left > 0 && !rest.isEmpty do
      leading = new ::[A](rest.head, leading)
      rest = rest.tail
      left -= 1
    (if rest.isEmpty then this else leading.reverse, rest)

  override final def slice(from: Int, until: Int): List[A] =
    if until <= from then Nil else drop(from).take(until - Math.max(from, 0))

  override final def drop(n: Int): List[A] =
    var rest: List[A] = this
    var left = n
    while left > 0 && !rest.isEmpty do
      rest = rest.tail
      left -= 1
    rest

  override final def takeWhile(p: A => Boolean): List[A] = span(p)._1

  override final def dropWhile(p: A => Boolean): List[A] =
    var rest: List[A] = this
    while !rest.isEmpty && p(rest.head) do rest = rest.tail
    rest

  override final def span(p: A => Boolean): (List[A], List[A]) =
    var leading: List[A] = Nil
    var rest: List[A] = this
    while !rest.isEmpty && p(rest.head) do
      leading = new ::[A](rest.head, leading)
      rest = rest.tail
    (leading.reverse, rest)

  override final def map[B](f: A => B): List[B] =
    var result: List[B] = Nil
    var rest: List[A] = this
    while !rest.isEmpty do
      result = new ::[B](f(rest.head), result)
      rest = rest.tail
    result.reverse

  /** Like `map`, but shares with this list the longest suffix in which `f` changes no element. */
  final def mapConserve[B >: A <: AnyRef](f: A => B): List[B] =
    var mapped: List[B] = Nil
    var changedPrefix: List[B] = Nil
    var sameSuffix: List[B] = this
    var rest: List[A] = this
    while !rest.isEmpty do
      mapped = new ::[B](f(rest.head), mapped)
      if mapped.head ne rest.head.asInstanceOf[AnyRef] then
        changedPrefix = mapped
        sameSuffix = rest.tail
      rest = rest.tail
    sameSuffix.reverse_:::[B](changedPrefix)

  override final def flatMap[B](f: A => IterableOnce[B]): List[B] =
    var result: List[B] = Nil
    var rest: List[A] = this
    while !rest.isEmpty do
      result = List.reversePrepend[B](f(rest.head), result)
      rest = rest.tail
    result.reverse

  override final def collect[B](pf: PartialFunction[A, B]): List[B] =
    var result: List[B] = Nil
    var rest: List[A] = this
    while !rest.isEmpty do
      val found = pf.applyOrElse[A, Any](rest.head, Absent)
      if !Absent.is(found) then result = new ::[B](found.asInstanceOf[B], result)
      rest = rest.tail
    result.reverse

  override final def filter(p: A => Boolean): List[A] =
    var result: List[A] = Nil
    var rest: List[A] = this
    var keptAll = true
    while !rest.isEmpty do
      if p(rest.head) then result = new ::[A](rest.head, result) else keptAll = false
      rest = rest.tail
    if keptAll then this else result.reverse

  override final def partition(p: A => Boolean): (List[A], List[A]) =
    var accepted: List[A] = Nil
    var rejected: List[A] = Nil
    var rest: List[A] = this
    while !rest.isEmpty do
      if p(rest.head) then accepted = new ::[A](rest.head, accepted) else rejected = new ::[A](rest.head, rejected)
      rest = rest.tail
    (accepted.reverse, rejected.reverse)

  override final def zip[B](that: IterableOnce[B]): List[(A, B)] =
    val others = that.iterator
    var result: List[(A, B)] = Nil
    var rest: List[A] = this
    while !rest.isEmpty && others.hasNext do
      result = new ::[(A, B)]((rest.head, others.next()), result)
      rest = rest.tail
    result.reverse

  override final def zipWithIndex: List[(A, Int)] =
    var result: List[(A, Int)] = Nil
    var rest: List[A] = this
    var index = 0
    while !rest.isEmpty do
      result = new ::[(A, Int)]((rest.head, index), result)
      rest = rest.tail
      index += 1
    result.reverse

  override final def withFilter(p: A => Boolean): WithFilter[A, List] = new ListWithFilter[A](this, p)

  override final def foreach[U](f: A => U): Unit =
    var rest: List[A] = this
    while !rest.isEmpty do
      f(rest.head)
      rest = rest.tail

  override final def foldLeft[B](z: B)(op: (B, A) => B): B =
    var result = z
    var rest: List[A] = this
    while !rest.isEmpty do
      result = op(result, rest.head)
      rest = rest.tail
    result

  override final def forall(p: A => Boolean): Boolean = dropWhile(p).isEmpty

  override final def exists(p: A => Boolean): Boolean =
    var rest: List[A] = this
    while !rest.isEmpty && !p(rest.head) do rest = rest.tail
    !rest.isEmpty

  override final def contains[A1 >: A](elem: A1): Boolean =
    var rest: List[A] = this
    while !rest.isEmpty && rest.head != elem do rest = rest.tail
    !rest.isEmpty

  override final def equals(that: Any): Boolean = that match
    case other: List[?] =>
      var left: List[Any] = this
      var right: List[Any] = other
      while (left ne right) && !left.isEmpty && !right.isEmpty && left.head == right.head do
        left = left.tail
        right = right.tail
      left eq right
    case _ => super.equals(that)

  // Joined without a `mutable.StringBuilder`, whose parents a program that only prints lists need not load.
  override final def mkString: String = mkString("", "", "")
  override final def mkString(sep: String): String = mkString("", sep, "")

  override final def mkString(start: String, sep: String, end: String): String =
    val text = new java.lang.StringBuilder()
    Text.append(text, iterator, start, sep, end)
    text.toString

final case class ::[+A](override val head: A, override val tail: List[A]) extends List[A]

case object Nil extends List[Nothing]:
  override def knownSize: Int = 0

object List extends SeqFactory[List]:
  def empty[A]: List[A] = Nil
  override def apply[A](elems: A*): List[A] = from[A](elems)
  def newBuilder[A]: mutable.Builder[A, List[A]] = new mutable.ListBuffer[A]()

  def from[A](source: IterableOnce[A]): List[A] =
    if source.isInstanceOf[List[?]] then source.asInstanceOf[List[A]]
    else if source.isInstanceOf[ArraySeq[?]] then ofArray[A](source.asInstanceOf[ArraySeq[A]].unsafeArray)
    else if source.knownSize >= 0 then ofArray[A](Slots.of(source))
    else reversePrepend[A](source, Nil).reverse

  private def ofArray[A](elems: Array[?]): List[A] =
    var result: List[A] = Nil
    var i = elems.length
    while i > 0 do
      i -= 1
      result = new ::[A](elems(i).asInstanceOf[A], result)
    result

  /** The elements of `source` in reverse, followed by `rest`. */
  private[collection] def reversePrepend[A](source: IterableOnce[A], rest: List[A]): List[A] =
    if source.isInstanceOf[List[?]] then rest.reverse_:::[A](source.asInstanceOf[List[A]])
    else
      val it = source.iterator
      var result = rest
      while it.hasNext do result = new ::[A](it.next(), result)
      result

/** A list under the guard of a `for`. */
private[collection] final class ListWithFilter[A](list: List[A], p: A => Boolean) extends WithFilter[A, List]:
  def foreach[U](f: A => U): Unit = list.foreach[Unit](elem => if p(elem) then f(elem))
  def flatMap[B](f: A => IterableOnce[B]): List[B] = list.flatMap[B](elem => if p(elem) then f(elem) else Nil)
  def withFilter(q: A => Boolean): WithFilter[A, List] = new ListWithFilter[A](list, elem => p(elem) && q(elem))

  def map[B](f: A => B): List[B] =
    var result: List[B] = Nil
    var rest = list
    while !rest.isEmpty do
      if p(rest.head) then result = new ::[B](f(rest.head), result)
      rest = rest.tail
    result.reverse

private[collection] final class ListIterator[A](private var rest: List[A]) extends AbstractIterator[A]:
  def hasNext: Boolean = !rest.isEmpty

  def next(): A =
    val elem = rest.head
    rest = rest.tail
    elem
