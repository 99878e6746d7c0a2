package scala.collection

import scala.annotation.unchecked.uncheckedVariance

/** Two collections side by side, whose operations take functions of two arguments. Results are of the kind of `src`. */
final class LazyZip2[+El1, +El2, +C1] private[collection] (src: C1, coll1: Iterable[El1], coll2: Iterable[El2]):
  def lazyZip[B](coll3: Iterable[B]): LazyZip3[El1, El2, B, C1] =
    new LazyZip3[El1, El2, B, C1](src, coll1, coll2, coll3)

  def map[B, C](f: (El1, El2) => B)(implicit bf: BuildFrom[C1 @uncheckedVariance, B, C]): C =
    bf.fromSpecific(src)(applying[B](f))

  def flatMap[B, C](f: (El1, El2) => Iterable[B])(implicit bf: BuildFrom[C1 @uncheckedVariance, B, C]): C =
    bf.fromSpecific(src)(applying[Iterable[B]](f).flatMap[B](elems => elems))

  def filter[C](p: (El1, El2) => Boolean)(implicit bf: BuildFrom[C1, (El1, El2), C] @uncheckedVariance): C =
    bf.fromSpecific(src)(tuples.filter(pair => p(pair._1, pair._2)))

  def exists(p: (El1, El2) => Boolean): Boolean = applying[Boolean](p).contains(true)
  def forall(p: (El1, El2) => Boolean): Boolean = !applying[Boolean](p).contains(false)
  def foreach[U](f: (El1, El2) => U): Unit = applying[U](f).foreach[Unit](_ => ())

  override def toString: String = "" + coll1 + ".lazyZip(" + coll2 + ")"

  private def tuples: Iterator[(El1, El2)] = coll1.iterator.zip[El2](coll2)
  private def applying[B](f: (El1, El2) => B): Iterator[B] = tuples.map[B](pair => f(pair._1, pair._2))

object LazyZip2:
  implicit def lazyZip2ToIterable[El1, El2](zipped2: LazyZip2[El1, El2, Any]): View[(El1, El2)] =
    View.of[(El1, El2)](zipped2.tuples)
