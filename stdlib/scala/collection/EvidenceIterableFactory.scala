package scala.collection

import scala.annotation.unchecked.uncheckedVariance
import scala.reflect.ClassTag

/** The companion of a collection that needs an `Ev[A]`, an ordering or a class tag, to hold elements of type `A`. */
trait EvidenceIterableFactory[+CC[_], Ev[_]]:
  def from[A](it: IterableOnce[A])(implicit ev: Ev[A]): CC[A]

  def empty[A](implicit ev: Ev[A]): CC[A] = from[A](immutable.Nil)(using ev)
  def apply[A](xs: A*)(implicit ev: Ev[A]): CC[A] = from[A](xs)(using ev)
  def newBuilder[A](implicit ev: Ev[A]): mutable.Builder[A, CC[A]] = evidenceIterableFactory[A](using ev).newBuilder
  def fill[A](n: Int)(elem: => A)(implicit ev: Ev[A]): CC[A] = from[A](Iterator.fill[A](n)(elem))(using ev)
  def tabulate[A](n: Int)(f: Int => A)(implicit ev: Ev[A]): CC[A] = from[A](Iterator.tabulate[A](n)(f))(using ev)

  def iterate[A](start: A, len: Int)(f: A => A)(implicit ev: Ev[A]): CC[A] =
    from[A](Iterator.iterate[A](start)(f).take(len))(using ev)

  def unfold[A, S](init: S)(f: S => Option[(A, S)])(implicit ev: Ev[A]): CC[A] =
    from[A](Iterator.unfold[A, S](init)(f))(using ev)

  implicit def evidenceIterableFactory[A](implicit ev: Ev[A]): Factory[A, CC[A]] =
    new FunctionFactory[A, CC[A]](elems => from[A](elems)(using ev))

trait SortedIterableFactory[+CC[_]] extends EvidenceIterableFactory[CC, Ordering]

object SortedIterableFactory:
  implicit def toFactory[A, CC[_]](factory: SortedIterableFactory[CC])(implicit ord: Ordering[A]): Factory[A, CC[A]] =
    factory.evidenceIterableFactory[A](using ord)

trait ClassTagSeqFactory[+CC[_]] extends EvidenceIterableFactory[CC, ClassTag]:
  def range[A](start: A, end: A)(implicit num: Integral[A], tag: ClassTag[A]): CC[A] =
    range[A](start, end, num.one)(using num, tag)

  def range[A](start: A, end: A, step: A)(implicit num: Integral[A], tag: ClassTag[A]): CC[A] =
    from[A](immutable.NumericRange[A](start, end, step)(using num))(using tag)

  final def unapplySeq[A](x: CC[A] @uncheckedVariance): Some[immutable.Seq[A]] = Some(x.asInstanceOf[Seq[A]].toSeq)

object ClassTagSeqFactory:
  implicit def toFactory[A, CC[_]](factory: ClassTagSeqFactory[CC])(implicit tag: ClassTag[A]): Factory[A, CC[A]] =
    factory.evidenceIterableFactory[A](using tag)
