package scala.collection
package immutable

/** The forerunner of `LazyList`, for programs written before it: the tail is lazy, but the head is not. */
sealed abstract class Stream[+A]
    extends AbstractSeq[A]
    with LinearSeq[A]
    with collection.LinearSeqOps[A, Stream, Stream[A]]:
  override def iterableFactory: SeqFactory[Stream] = Stream
  override protected def className: String = "Stream"

  override def isEmpty: Boolean = this eq Stream.Empty
  override def head: A = throw new NoSuchElementException("head of empty stream")
  override def tail: Stream[A] = throw new UnsupportedOperationException("tail of empty stream")
  def tailDefined: Boolean = false

  /** Evaluates a tail only when the element after it is asked for. */
  override def iterator: Iterator[A] =
    Iterator.iterate[Stream[A]](this)(rest => rest.tail).takeWhile(rest => !rest.isEmpty).map[A](rest => rest.head)

  def force: this.type =
    foreach[Unit](_ => ())
    this

  def lazyAppendedAll[B >: A](suffix: => IterableOnce[B]): Stream[B] =
    if isEmpty then Stream.from[B](suffix) else Stream.cons[B](head, tail.lazyAppendedAll[B](suffix))

  def append[B >: A](rest: => IterableOnce[B]): Stream[B] = lazyAppendedAll[B](rest)
  override def prepended[B >: A](elem: B): Stream[B] = Stream.cons[B](elem, this)
  override def span(p: A => Boolean): (Stream[A], Stream[A]) = (takeWhile(p), dropWhile(p))
  override def partition(p: A => Boolean): (Stream[A], Stream[A]) = (filter(p), filterNot(p))

  override def filter(pred: A => Boolean): Stream[A] =
    val found = dropWhile(elem => !pred(elem))
    if found.isEmpty then found else Stream.cons[A](found.head, found.tail.filter(pred))

  override def dropWhile(p: A => Boolean): Stream[A] =
    var rest: Stream[A] = this
    while !rest.isEmpty && p(rest.head) do rest = rest.tail
    rest

  override def toString: String =
    val shown = new mutable.ListBuffer[Any]()
    val seen = new mutable.HashSet[CellIdentity]()
    var rest: Stream[A] = this
    while rest.tailDefined && seen.add(new CellIdentity(rest)) do
      shown.addOne(rest.head)
      rest = rest.tail
    if rest.tailDefined then shown.addOne("<cycle>")
    else if !rest.isEmpty then shown.addOne(rest.head).addOne("<not computed>")
    shown.mkString("Stream(", ", ", ")")

object Stream extends SeqFactory[Stream]:
  object Empty extends Stream[Nothing]

  final class Cons[A](override val head: A, tl: => Stream[A]) extends Stream[A]:
    private var evaluated: Stream[A] = null

    override def tailDefined: Boolean = evaluated != null

    override def tail: Stream[A] =
      if evaluated == null then evaluated = tl
      evaluated

  def empty[A]: Stream[A] = Empty
  def newBuilder[A]: mutable.Builder[A, Stream[A]] = iterableFactory[A].newBuilder

  def from[A](source: IterableOnce[A]): Stream[A] =
    if source.isInstanceOf[Stream[?]] then source.asInstanceOf[Stream[A]]
    else
      val it = source.iterator
      if it.hasNext then cons[A](it.next(), from[A](it)) else Empty

  def from(start: Int): Stream[Int] = from(start, 1)
  def from(start: Int, step: Int): Stream[Int] = from[Int](Iterator.from(start, step))
  def continually[A](elem: => A): Stream[A] = from[A](Iterator.continually[A](elem))
  def iterate[A](start: A)(f: A => A): Stream[A] = from[A](Iterator.iterate[A](start)(f))

  object cons:
    def apply[A](hd: A, tl: => Stream[A]): Stream[A] = new Cons[A](hd, tl)
    def unapply[A](xs: Stream[A]): Option[(A, Stream[A])] = if xs.isEmpty then None else Some((xs.head, xs.tail))

  /** Delays the right operand of `#::` and `#:::`. */
  implicit def toDeferrer[A](l: => Stream[A]): Deferrer[A] = new Deferrer[A](() => l)

  final class Deferrer[A] private[Stream] (l: () => Stream[A]):
    def #::[B >: A](elem: B): Stream[B] = cons[B](elem, l())
    def #:::[B >: A](prefix: Stream[B]): Stream[B] = prefix.lazyAppendedAll[B](l())
