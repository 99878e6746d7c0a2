package scala.collection

import scala.reflect.ClassTag

/** Builds a `C` from elements of type `A`. A collection's companion converts to one, as in `xs.to(Vector)`. */
trait Factory[-A, +C]:
  def fromSpecific(it: IterableOnce[A]): C
  def newBuilder: mutable.Builder[A, C]

object Factory:
  implicit def stringFactory: Factory[Char, String] =
    new FunctionFactory[Char, String](chars => chars.iterator.mkString)

  implicit def arrayFactory[A](implicit tag: ClassTag[A]): Factory[A, Array[A]] =
    new FunctionFactory[A, Array[A]](elems => elems.iterator.toArray[A](using tag))

private[collection] final class FunctionFactory[A, C](build: IterableOnce[A] => C) extends Factory[A, C]:
  def fromSpecific(it: IterableOnce[A]): C = build(it)
  def newBuilder: mutable.Builder[A, C] = new mutable.BufferedBuilder[A, C](build)

/** The companion of a collection with one element type, such as `BitSet`. */
trait SpecificIterableFactory[-A, +C] extends Factory[A, C]:
  def empty: C
  def apply(xs: A*): C = fromSpecific(xs)
  def fill(n: Int)(elem: => A): C = fromSpecific(Iterator.fill[A](n)(elem))
  implicit def specificIterableFactory: Factory[A, C] = this
