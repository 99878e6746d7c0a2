package scala.collection
package immutable

/** A linked list whose cells are computed when first needed, and then remembered. Until then a cell holds `compute`,
  * which gives the list that it stands for. An evaluated cell without `rest` is the end.
  */
final class LazyList[+A] private (
    private var compute: () => LazyList[Any],
    private var first: Any,
    private var rest: LazyList[Any]
) extends AbstractSeq[A]
    with LinearSeq[A]
    with collection.LinearSeqOps[A, LazyList, LazyList[A]]:
  private var evaluating: Boolean = false

  override def iterableFactory: SeqFactory[LazyList] = LazyList
  override protected def className: String = "LazyList"

  override def isEmpty: Boolean =
    if compute != null then evaluate()
    rest == null

  override def head: A =
    if isEmpty then throw new NoSuchElementException("head of empty lazy list") else first.asInstanceOf[A]

  override def tail: LazyList[A] =
    if isEmpty then throw new UnsupportedOperationException("tail of empty lazy list")
    else rest.asInstanceOf[LazyList[A]]

  override def knownSize: Int = if compute == null && rest == null then 0 else -1

  /** Evaluates every cell, of a cyclic list too. */
  def force: this.type =
    var slow: LazyList[A] = this
    var fast: LazyList[A] = this
    var steps = 0L
    while !fast.isEmpty && (steps == 0L || (fast.tail ne slow.tail)) do
      fast = fast.tail
      if steps % 2 == 1L then slow = slow.tail
      steps += 1
    this

  def lazyAppendedAll[B >: A](suffix: => IterableOnce[B]): LazyList[B] =
    LazyList.defer[B](
      if isEmpty then LazyList.from[B](suffix) else LazyList.cell[B](head, tail.lazyAppendedAll[B](suffix))
    )

  override def prepended[B >: A](elem: B): LazyList[B] = LazyList.cell[B](elem, this)
  override def appendedAll[B >: A](suffix: IterableOnce[B]): LazyList[B] = lazyAppendedAll[B](suffix)

  override def map[B](f: A => B): LazyList[B] =
    if knownSize == 0 then LazyList.empty[B]
    else LazyList.defer[B](if isEmpty then LazyList.empty[B] else LazyList.cell[B](f(head), tail.map[B](f)))

  override def filter(pred: A => Boolean): LazyList[A] =
    LazyList.resume[A](this, elem => !pred(elem), found => LazyList.cell[A](found.head, found.tail.filter(pred)))

  override def dropWhile(p: A => Boolean): LazyList[A] = LazyList.resume[A](this, p, found => found)

  override def drop(n: Int): LazyList[A] =
    var left = n
    if n <= 0 then this
    else
      dropWhile { _ =>
        left -= 1
        left >= 0
      }

  override def take(n: Int): LazyList[A] =
    if n <= 0 || knownSize == 0 then LazyList.empty[A]
    else LazyList.defer[A](if isEmpty then LazyList.empty[A] else LazyList.cell[A](head, tail.take(n - 1)))

  override def slice(from: Int, until: Int): LazyList[A] = take(until).drop(from)

  override def dropRight(n: Int): LazyList[A] =
    if n <= 0 then this else LazyList.from[A](View.withoutLast[A](iterator, n))

  override def takeRight(n: Int): LazyList[A] =
    if n <= 0 then LazyList.empty[A] else LazyList.defer[A](drop(length - n))

  override def span(p: A => Boolean): (LazyList[A], LazyList[A]) = (takeWhile(p), dropWhile(p))
  override def partition(p: A => Boolean): (LazyList[A], LazyList[A]) = (filter(p), filterNot(p))

  override def reverse: LazyList[A] = LazyList.from[A](toList.reverse)

  override def scanLeft[B](z: B)(op: (B, A) => B): LazyList[B] =
    LazyList.cell[B](z, LazyList.defer[B](if isEmpty then LazyList.empty[B] else tail.scanLeft[B](op(z, head))(op)))

  override def updated[B >: A](index: Int, elem: B): LazyList[B] =
    if index < 0 then throw Errors.badIndex(index)
    take(index).lazyAppendedAll[B](
      if isDefinedAt(index) then drop(index + 1).prepended[B](elem) else throw Errors.badIndex(index)
    )

  /** Unlike `mkString`, shows only the cells that are already evaluated. */
  override def toString: String =
    val shown = new mutable.ListBuffer[Any]()
    val seen = new mutable.HashSet[CellIdentity]()
    var cell: LazyList[Any] = this
    while cell.compute == null && cell.rest != null && seen.add(new CellIdentity(cell.rest)) do
      shown.addOne(cell.first)
      cell = cell.rest
    if cell.compute != null then shown.addOne("<not computed>") else if cell.rest != null then shown.addOne("<cycle>")
    shown.mkString("LazyList(", ", ", ")")

  private[collection] def asView: View[A] = View.of[A](iterator)

  private def evaluate(): Unit =
    if evaluating then
      throw new RuntimeException("LazyList evaluation depends on its own result (self-reference)")
    evaluating = true
    try
      val result = compute()
      if !result.isEmpty then
        first = result.first
        rest = result.rest
      compute = null
    finally evaluating = false

object LazyList extends SeqFactory[LazyList]:
  private val nothing: LazyList[Nothing] = new LazyList[Nothing](null, null, null)

  def empty[A]: LazyList[A] = nothing
  def newBuilder[A]: mutable.Builder[A, LazyList[A]] = iterableFactory[A].newBuilder

  def from[A](source: IterableOnce[A]): LazyList[A] =
    if source.isInstanceOf[LazyList[?]] then source.asInstanceOf[LazyList[A]]
    else if source.knownSize == 0 then nothing
    else defer[A](pull[A](source.iterator))

  def from(start: Int): LazyList[Int] = from(start, 1)
  def from(start: Int, step: Int): LazyList[Int] = from[Int](Iterator.from(start, step))
  def continually[A](elem: => A): LazyList[A] = from[A](Iterator.continually[A](elem))
  def iterate[A](start: => A)(f: A => A): LazyList[A] = defer[A](pull[A](Iterator.iterate[A](start)(f)))

  object cons:
    def apply[A](hd: => A, tl: => LazyList[A]): LazyList[A] = defer[A](cell[A](hd, defer[A](tl)))
    def unapply[A](xs: LazyList[A]): Option[(A, LazyList[A])] = #::.unapply[A](xs)

  object #:: :
    def unapply[A](s: LazyList[A]): Option[(A, LazyList[A])] = if s.isEmpty then None else Some((s.head, s.tail))
    def unapply[A](s: Stream[A]): Option[(A, Stream[A])] = Stream.cons.unapply[A](s)

  /** Delays the right operand of `#::` and `#:::`. */
  implicit def toDeferrer[A](l: => LazyList[A]): Deferrer[A] = new Deferrer[A](() => l)

  final class Deferrer[A] private[LazyList] (l: () => LazyList[A]):
    def #::[B >: A](elem: => B): LazyList[B] = cons[B](elem, l())
    def #:::[B >: A](prefix: LazyList[B]): LazyList[B] = prefix.lazyAppendedAll[B](l())

  private def defer[A](list: => LazyList[A]): LazyList[A] = new LazyList[A](() => list, null, null)
  private def cell[A](head: A, tail: LazyList[A]): LazyList[A] = new LazyList[A](null, head, tail)

  private def pull[A](it: Iterator[A]): LazyList[A] =
    if it.hasNext then cell[A](it.next(), defer[A](pull[A](it))) else nothing

  /** Lazily passes over the elements that satisfy `skip`, without holding on to them, and hands what is left, unless
    * it is empty, to `continue`.
    */
  private def resume[A](source: LazyList[A], skip: A => Boolean, continue: LazyList[A] => LazyList[A]): LazyList[A] =
    var cursor = source
    if source.knownSize == 0 then nothing
    else
      defer[A] {
        while !cursor.isEmpty && skip(cursor.head) do cursor = cursor.tail
        if cursor.isEmpty then nothing else continue(cursor)
      }

/** Compares cells by identity, to find the cycle of a cyclic list. */
private[immutable] final class CellIdentity(val cell: AnyRef):
  override def hashCode: Int = System.identityHashCode(cell)

  override def equals(that: Any): Boolean =
    that.isInstanceOf[CellIdentity] && (that.asInstanceOf[CellIdentity].cell eq cell)
