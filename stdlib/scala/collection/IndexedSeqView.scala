package scala.collection

/** A view of an indexed sequence, which computes each element from its index. */
trait IndexedSeqView[+A] extends SeqView[A] with IndexedSeqOps[A, View, View[A]]:
  override protected def stringPrefix: String = "IndexedSeqView"
  override def view: IndexedSeqView[A] = this

  override def map[B](f: A => B): IndexedSeqView[B] = new MappedIndexedSeqView[A, B](this, f)
  override def reverse: IndexedSeqView[A] = IndexedSeqView.make[A](length, i => apply(length - 1 - i))
  override def take(n: Int): IndexedSeqView[A] = slice(0, n)
  override def drop(n: Int): IndexedSeqView[A] = slice(n, Int.MaxValue)
  override def takeRight(n: Int): IndexedSeqView[A] = drop(length - Math.max(n, 0))
  override def dropRight(n: Int): IndexedSeqView[A] = take(length - Math.max(n, 0))

  override def slice(from: Int, until: Int): IndexedSeqView[A] =
    val start = Math.max(from, 0)
    val count = Math.max(Math.min(until, length), start) - start
    IndexedSeqView.make[A](
      count, i => if i < 0 || i >= count then throw Errors.outOfBounds(i, count) else apply(start + i)
    )

  override def appended[B >: A](elem: B): IndexedSeqView[B] =
    IndexedSeqView.make[B](length + 1, i => if i == length then elem else apply(i))

  override def prepended[B >: A](elem: B): IndexedSeqView[B] =
    IndexedSeqView.make[B](length + 1, i => if i == 0 then elem else apply(i - 1))

object IndexedSeqView:
  private[collection] def of[A](source: SeqOps[A, AnyConstr, Any]): IndexedSeqView[A] =
    new MappedIndexedSeqView[A, A](source, null)

  private def make[A](length: => Int, at: Int => A): IndexedSeqView[A] = new FunctionIndexedSeqView[A](() => length, at)

private[collection] final class FunctionIndexedSeqView[A](measure: () => Int, at: Int => A)
    extends AbstractSeqView[A]
    with IndexedSeqView[A]:
  def length: Int = measure()
  def apply(i: Int): A = at(i)

/** `f` of each element of `source`, or the elements themselves if `f` is null. */
private[collection] final class MappedIndexedSeqView[A, B](source: SeqOps[A, AnyConstr, Any], f: A => B)
    extends AbstractSeqView[B]
    with IndexedSeqView[B]:
  def length: Int = source.length
  def apply(i: Int): B = if f == null then source(i).asInstanceOf[B] else f(source(i))
