package scala

import scala.collection.immutable.ArraySeq
import scala.reflect.ClassTag

/** An array that cannot be updated. */
opaque type IArray[+T] = Array[? <: T]

/** The operations that give an `IArray` again. The rest are those of `ArraySeq`, by conversion. */
object IArray:
  def unsafeFromArray[T](xs: Array[T]): IArray[T] = xs.asInstanceOf[IArray[T]]

  def empty[T: ClassTag]: IArray[T] = unsafeFromArray[T](Array.empty[T])
  def apply[T: ClassTag](xs: T*): IArray[T] = unsafeFromArray[T](Array[T](xs*))
  def from[T: ClassTag](it: IterableOnce[T]): IArray[T] = unsafeFromArray[T](Array.from[T](it))
  def fill[T: ClassTag](n: Int)(elem: => T): IArray[T] = unsafeFromArray[T](Array.fill[T](n)(elem))
  def tabulate[T: ClassTag](n: Int)(f: Int => T): IArray[T] = unsafeFromArray[T](Array.tabulate[T](n)(f))
  def iterate[T: ClassTag](start: T, len: Int)(f: T => T): IArray[T] =
    unsafeFromArray[T](Array.iterate[T](start, len)(f))
  def newBuilder[T: ClassTag]: scala.collection.mutable.Builder[T, IArray[T]] = frozen(Array.newBuilder[T])
  def range(start: Int, end: Int): IArray[Int] = range(start, end, 1)
  def range(start: Int, end: Int, step: Int): IArray[Int] = unsafeFromArray[Int](Array.range(start, end, step))
  def unapplySeq[T](xs: IArray[T]): Some[IndexedSeq[T]] = Some[IndexedSeq[T]](genericWrapArray[T](xs))

  implicit def genericWrapArray[T](xs: IArray[T]): ArraySeq[T] = ArraySeq.unsafeWrapArray[T](array[T](xs))

  private def array[T](xs: IArray[T]): Array[T] = xs.asInstanceOf[Array[T]]
  private def ops[T](xs: IArray[T]): scala.collection.ArrayOps[T] = genericArrayOps[T](array[T](xs))

  /** An `IArray` is its array at run time, so this turns what holds arrays into what holds `IArray`s. */
  private def frozen[R](result: Any): R = result.asInstanceOf[R]

  extension [T](xs: IArray[T])
    def length: Int = array[T](xs).length
    def apply(n: Int): T = array[T](xs).apply(n)

    def map[U: ClassTag](f: T => U): IArray[U] = frozen(ops[T](xs).map[U](f))
    def flatMap[U: ClassTag](f: T => IterableOnce[U]): IArray[U] = from[U](ops[T](xs).iterator.flatMap[U](f))
    def flatten[U: ClassTag](using asIterable: T => Iterable[U]): IArray[U] = flatMap[U](asIterable)
    def collect[U: ClassTag](pf: PartialFunction[T, U]): IArray[U] = frozen(ops[T](xs).collect[U](pf))
    def scanLeft[U: ClassTag](z: U)(op: (U, T) => U): IArray[U] = frozen(ops[T](xs).scanLeft[U](z)(op))
    def scanRight[U: ClassTag](z: U)(op: (T, U) => U): IArray[U] = frozen(ops[T](xs).scanRight[U](z)(op))

    def filter(p: T => Boolean): IArray[T] = frozen(ops[T](xs).filter(p))
    def filterNot(p: T => Boolean): IArray[T] = frozen(ops[T](xs).filterNot(p))
    def withFilter(p: T => Boolean): WithFilter[T] = new WithFilter[T](xs, p)
    def slice(from: Int, until: Int): IArray[T] = frozen(ops[T](xs).slice(from, until))
    def take(n: Int): IArray[T] = frozen(ops[T](xs).take(n))
    def drop(n: Int): IArray[T] = frozen(ops[T](xs).drop(n))
    def takeRight(n: Int): IArray[T] = frozen(ops[T](xs).takeRight(n))
    def dropRight(n: Int): IArray[T] = frozen(ops[T](xs).dropRight(n))
    def takeWhile(p: T => Boolean): IArray[T] = frozen(ops[T](xs).takeWhile(p))
    def dropWhile(p: T => Boolean): IArray[T] = frozen(ops[T](xs).dropWhile(p))
    def tail: IArray[T] = frozen(ops[T](xs).tail)
    def init: IArray[T] = frozen(ops[T](xs).init)
    def distinct: IArray[T] = frozen(ops[T](xs).distinct)
    def distinctBy[U](f: T => U): IArray[T] = frozen(ops[T](xs).distinctBy[U](f))

    def splitAt(n: Int): (IArray[T], IArray[T]) = frozen(ops[T](xs).splitAt(n))
    def span(p: T => Boolean): (IArray[T], IArray[T]) = frozen(ops[T](xs).span(p))
    def partition(p: T => Boolean): (IArray[T], IArray[T]) = frozen(ops[T](xs).partition(p))
    def groupBy[K](f: T => K): Map[K, IArray[T]] = frozen(ops[T](xs).groupBy[K](f))
    def grouped(size: Int): Iterator[IArray[T]] = frozen(ops[T](xs).grouped(size))
    def sliding(size: Int, step: Int = 1): Iterator[IArray[T]] = frozen(ops[T](xs).sliding(size, step))
    def tails: Iterator[IArray[T]] = frozen(ops[T](xs).tails)
    def inits: Iterator[IArray[T]] = frozen(ops[T](xs).inits)

    def reverse: IArray[T] = frozen(ops[T](xs).reverse)
    def sorted(using ord: Ordering[T]): IArray[T] = frozen(ops[T](xs).sorted[T](using ord))
    def sortBy[U: Ordering](f: T => U): IArray[T] = frozen(ops[T](xs).sortBy[U](f))
    def sortWith(lt: (T, T) => Boolean): IArray[T] = frozen(ops[T](xs).sortWith(lt))
    def zip[U](that: IterableOnce[U]): IArray[(T, U)] = frozen(ops[T](xs).zip[U](that))
    def zipWithIndex: IArray[(T, Int)] = frozen(ops[T](xs).zipWithIndex)

    def updated[U >: T: ClassTag](index: Int, elem: U): IArray[U] = frozen(ops[T](xs).updated[U](index, elem))
    def appended[U >: T: ClassTag](elem: U): IArray[U] = frozen(ops[T](xs).appended[U](elem))
    def prepended[U >: T: ClassTag](elem: U): IArray[U] = frozen(ops[T](xs).prepended[U](elem))
    def padTo[U >: T: ClassTag](len: Int, elem: U): IArray[U] = frozen(ops[T](xs).padTo[U](len, elem))
    def :+[U >: T: ClassTag](elem: U): IArray[U] = appended[U](elem)
    def ++[U >: T: ClassTag](suffix: IterableOnce[U]): IArray[U] = from[U](ops[T](xs).iterator.concat[U](suffix))

    def patch[U >: T: ClassTag](from: Int, other: IterableOnce[U], replaced: Int): IArray[U] =
      frozen(ops[T](xs).patch[U](from, other, replaced))

  extension [T, U >: T: ClassTag](elem: U) def +:(xs: IArray[T]): IArray[U] = frozen(ops[T](xs).prepended[U](elem))

  extension [A: ClassTag, B: ClassTag](pairs: IArray[(A, B)])
    def unzip: (IArray[A], IArray[B]) = frozen(ops[(A, B)](pairs).unzip[A, B])

  extension [T](rows: IArray[IArray[T]]) def transpose: IArray[IArray[T]] =
    frozen(ops[Array[T]](frozen(rows)).transpose[T])

  /** What a guard in a `for` over an `IArray` gives. */
  final class WithFilter[T](xs: IArray[T], p: T => Boolean):
    private def kept: Iterator[T] = ops[T](xs).iterator.filter(p)

    def foreach[U](f: T => U): Unit = kept.foreach[U](f)
    def map[U: ClassTag](f: T => U): IArray[U] = from[U](kept.map[U](f))
    def flatMap[U: ClassTag](f: T => IterableOnce[U]): IArray[U] = from[U](kept.flatMap[U](f))
    def withFilter(q: T => Boolean): WithFilter[T] = new WithFilter[T](xs, x => p(x) && q(x))
