package scala.collection

import scala.annotation.unchecked.uncheckedVariance

/** Three collections side by side, whose operations take functions of three arguments. */
final class LazyZip3[+El1, +El2, +El3, +C1] private[collection] (
    src: C1,
    coll1: Iterable[El1],
    coll2: Iterable[El2],
    coll3: Iterable[El3]
):
  def map[B, C](f: (El1, El2, El3) => B)(implicit bf: BuildFrom[C1 @uncheckedVariance, B, C]): C =
    bf.fromSpecific(src)(applying[B](f))

  def flatMap[B, C](f: (El1, El2, El3) => Iterable[B])(implicit bf: BuildFrom[C1 @uncheckedVariance, B, C]): C =
    bf.fromSpecific(src)(applying[Iterable[B]](f).flatMap[B](elems => elems))

  def filter[C](p: (El1, El2, El3) => Boolean)(implicit bf: BuildFrom[C1, (El1, El2, El3), C] @uncheckedVariance): C =
    bf.fromSpecific(src)(tuples.filter(triple => p(triple._1, triple._2, triple._3)))

  def exists(p: (El1, El2, El3) => Boolean): Boolean = applying[Boolean](p).contains(true)
  def forall(p: (El1, El2, El3) => Boolean): Boolean = !applying[Boolean](p).contains(false)
  def foreach[U](f: (El1, El2, El3) => U): Unit = applying[U](f).foreach[Unit](_ => ())

  override def toString: String = "" + coll1 + ".lazyZip(" + coll2 + ").lazyZip(" + coll3 + ")"

  private def tuples: Iterator[(El1, El2, El3)] = applying[(El1, El2, El3)]((a, b, c) => (a, b, c))

  private def applying[B](f: (El1, El2, El3) => B): Iterator[B] =
    coll1.iterator.zip[El2](coll2).zip[El3](coll3).map[B](nested => f(nested._1._1, nested._1._2, nested._2))

object LazyZip3:
  implicit def lazyZip3ToIterable[El1, El2, El3](zipped3: LazyZip3[El1, El2, El3, Any]): View[(El1, El2, El3)] =
    View.of[(El1, El2, El3)](zipped3.tuples)
