package scala.collection
package immutable

/** A singly linked list. Its cells have no mutable field, so that proofs can rely on them: an operation that builds a
  * list front to back uses a `ListAssembler`, or builds it backwards and reverses it.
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

  final def :::[B >: A](prefix: List[B]): List[B] =
    if isEmpty then return prefix
    val leading = new ListAssembler[B]()
    var rest = prefix
    while !rest.isEmpty do
      leading.add(rest.head)
      rest = rest.tail
    leading.before(this)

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
    val leading = new ListAssembler[B]()
    var rest: List[A] = this
    var left = index
    while left > 0 && !rest.isEmpty do
      leading.add(rest.head)
      rest = rest.tail
      left -= 1
    if index < 0 || rest.isEmpty then throw Errors.outOfBounds(index, length)
    leading.before(new ::[B](elem, rest.tail))

  override final def take(n: Int): List[A] = splitAt(n)._1

  override final def splitAt(n: Int): (List[A], List[A]) =
    val leading = new ListAssembler[A]()
    var rest: List[A] = this
    var left = n
    while left > 0 && !rest.isEmpty do
      leading.add(rest.head)
      rest = rest.tail
      left -= 1
    (if rest.isEmpty then this else leading.before(Nil), rest)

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
    val leading = new ListAssembler[A]()
    var rest: List[A] = this
    while !rest.isEmpty && p(rest.head) do
      leading.add(rest.head)
      rest = rest.tail
    (leading.before(Nil), rest)

  override final def map[B](f: A => B): List[B] =
    val result = new ListAssembler[B]()
    var rest: List[A] = this
    while !rest.isEmpty do
      result.add(f(rest.head))
      rest = rest.tail
    result.before(Nil)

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
    val result = new ListAssembler[B]()
    var rest: List[A] = this
    while !rest.isEmpty do
      val found = pf.applyOrElse[A, Any](rest.head, Absent)
      if !Absent.is(found) then result.add(found.asInstanceOf[B])
      rest = rest.tail
    result.before(Nil)

  override final def filter(p: A => Boolean): List[A] =
    val result = new ListAssembler[A]()
    var rest: List[A] = this
    var keptAll = true
    while !rest.isEmpty do
      if p(rest.head) then result.add(rest.head) else keptAll = false
      rest = rest.tail
    if keptAll then this else result.before(Nil)

  override final def partition(p: A => Boolean): (List[A], List[A]) =
    val accepted = new ListAssembler[A]()
    val rejected = new ListAssembler[A]()
    var rest: List[A] = this
    while !rest.isEmpty do
      if p(rest.head) then accepted.add(rest.head) else rejected.add(rest.head)
      rest = rest.tail
    (accepted.before(Nil), rejected.before(Nil))

  override final def zip[B](that: IterableOnce[B]): List[(A, B)] =
    val others = that.iterator
    val result = new ListAssembler[(A, B)]()
    var rest: List[A] = this
    while !rest.isEmpty && others.hasNext do
      result.add((rest.head, others.next()))
      rest = rest.tail
    result.before(Nil)

  override final def zipWithIndex: List[(A, Int)] =
    val result = new ListAssembler[(A, Int)]()
    var rest: List[A] = this
    var index = 0
    while !rest.isEmpty do
      result.add((rest.head, index))
      rest = rest.tail
      index += 1
    result.before(Nil)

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
    val result = new ListAssembler[B]()
    var rest = list
    while !rest.isEmpty do
      if p(rest.head) then result.add(f(rest.head))
      rest = rest.tail
    result.before(Nil)

private[collection] final class ListIterator[A](private var rest: List[A]) extends AbstractIterator[A]:
  def hasNext: Boolean = !rest.isEmpty

  def next(): A =
    val elem = rest.head
    rest = rest.tail
    elem
