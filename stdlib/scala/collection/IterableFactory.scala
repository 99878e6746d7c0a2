package scala.collection

import scala.annotation.unchecked.uncheckedVariance

/** The companion of a collection `CC` that can hold elements of any type. */
trait IterableFactory[+CC[_]]:
  def from[A](source: IterableOnce[A]): CC[A]
  def empty[A]: CC[A]
  def newBuilder[A]: mutable.Builder[A, CC[A]]

  def apply[A](elems: A*): CC[A] = from[A](elems)
  def concat[A](xss: Iterable[A]*): CC[A] = from[A](xss.iterator.flatMap[A](xs => xs))
  def iterate[A](start: A, len: Int)(f: A => A): CC[A] = from[A](Iterator.iterate[A](start)(f).take(len))
  def unfold[A, S](init: S)(f: S => Option[(A, S)]): CC[A] = from[A](Iterator.unfold[A, S](init)(f))

  def range[A](start: A, end: A)(implicit num: Integral[A]): CC[A] = range[A](start, end, num.one)(using num)

  def range[A](start: A, end: A, step: A)(implicit num: Integral[A]): CC[A] =
    from[A](immutable.NumericRange[A](start, end, step)(using num).iterator)

  def fill[A](n: Int)(elem: => A): CC[A] = from[A](Iterator.fill[A](n)(elem))
  def fill[A](n1: Int, n2: Int)(elem: => A): CC[CC[A] @uncheckedVariance] = fill[CC[A]](n1)(fill[A](n2)(elem))

  def fill[A](n1: Int, n2: Int, n3: Int)(elem: => A): CC[CC[CC[A]] @uncheckedVariance] =
    fill[CC[CC[A]]](n1)(fill[A](n2, n3)(elem))

  def tabulate[A](n: Int)(f: Int => A): CC[A] = from[A](Iterator.tabulate[A](n)(f))

  def tabulate[A](n1: Int, n2: Int)(f: (Int, Int) => A): CC[CC[A] @uncheckedVariance] =
    tabulate[CC[A]](n1)((i: Int) => tabulate[A](n2)((j: Int) => f(i, j)))

  def tabulate[A](n1: Int, n2: Int, n3: Int)(f: (Int, Int, Int) => A): CC[CC[CC[A]] @uncheckedVariance] =
    tabulate[CC[CC[A]]](n1)((i: Int) => tabulate[A](n2, n3)((j: Int, k: Int) => f(i, j, k)))

  implicit def iterableFactory[A]: Factory[A, CC[A]] = new FunctionFactory[A, CC[A]](elems => from[A](elems))

object IterableFactory:
  implicit def toFactory[A, CC[_]](factory: IterableFactory[CC]): Factory[A, CC[A]] = factory.iterableFactory[A]

  /** The companion of an abstract collection, which builds the default implementation. */
  class Delegate[CC[_]](delegate: IterableFactory[CC]) extends IterableFactory[CC]:
    def from[A](source: IterableOnce[A]): CC[A] = delegate.from[A](source)
    def empty[A]: CC[A] = delegate.empty[A]
    def newBuilder[A]: mutable.Builder[A, CC[A]] = delegate.newBuilder[A]
