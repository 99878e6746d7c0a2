package scala.collection

/** A view that keeps the positions of its elements: `length` and `apply` compute no others. */
trait SeqView[+A] extends View[A] with SeqOps[A, View, View[A]]:
  override protected def stringPrefix: String = "SeqView"
  override def view: SeqView[A] = this

  override def map[B](f: A => B): SeqView[B] = SeqView.make[B](length, i => f(apply(i)), iterator.map[B](f))

  override def take(n: Int): SeqView[A] =
    SeqView.make[A](Math.min(Math.max(n, 0), length), i => apply(i), iterator.take(n))

  override def reverse: SeqView[A] = SeqView.make[A](length, i => apply(length - 1 - i), reverseIterator)
  override def takeRight(n: Int): SeqView[A] = SeqView.deferred[A](drop(length - Math.max(n, 0)))
  override def dropRight(n: Int): SeqView[A] = SeqView.deferred[A](take(length - Math.max(n, 0)))

  override def sorted[B >: A](implicit ord: Ordering[B]): SeqView[A] =
    SeqView.deferred[A](toVector.sorted[B](using ord))

  override def appended[B >: A](elem: B): SeqView[B] = SeqView.joined[B](this, immutable.Nil.prepended[B](elem))
  override def prepended[B >: A](elem: B): SeqView[B] = SeqView.joined[B](immutable.Nil.prepended[B](elem), this)

  override def drop(n: Int): SeqView[A] =
    val skipped = Math.max(n, 0)
    SeqView.make[A](Math.max(length - skipped, 0), i => apply(i + skipped), iterator.drop(n))

object SeqView:
  private[collection] def of[A](source: SeqOps[A, AnyConstr, Any]): SeqView[A] = deferred[A](source)

  private[collection] def make[A](length: => Int, at: Int => A, elems: => Iterator[A]): SeqView[A] =
    new FunctionSeqView[A](() => length, at, () => elems)

  private def deferred[A](compute: => SeqOps[A, AnyConstr, Any]): SeqView[A] =
    lazy val source: SeqOps[A, AnyConstr, Any] = compute
    make[A](source.length, i => source(i), source.iterator)

  private def joined[A](left: SeqOps[A, AnyConstr, Any], right: SeqOps[A, AnyConstr, Any]): SeqView[A] =
    make[A](
      left.length + right.length,
      i => if i < left.length then left(i) else right(i - left.length), left.iterator.concat[A](right)
    )

abstract class AbstractSeqView[+A] extends AbstractView[A] with SeqView[A]

private[collection] final class FunctionSeqView[A](measure: () => Int, at: Int => A, start: () => Iterator[A])
    extends AbstractSeqView[A]:
  def length: Int = measure()
  def apply(i: Int): A = at(i)
  def iterator: Iterator[A] = start()
