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
  def iterate[T: ClassTag](start: T, len: Int)(f: T => T): IArray[T] = unsafeFromArray[T](Array.iterate[T](start, len)(f))
  def range(start: Int, end: Int): IArray[Int] = range(start, end, 1)
  def range(start: Int, end: Int, step: Int): IArray[Int] = unsafeFromArray[Int](Array.range(start, end, step))
  def unapplySeq[T](xs: IArray[T]): Some[IndexedSeq[T]] = Some[IndexedSeq[T]](genericWrapArray[T](xs))

  implicit def genericWrapArray[T](xs: IArray[T]): ArraySeq[T] = ArraySeq.unsafeWrapArray[T](array[T](xs))

  private def array[T](xs: IArray[T]): Array[T] = xs.asInstanceOf[Array[T]]
  private def ops[T](xs: IArray[T]): scala.collection.ArrayOps[T] = genericArrayOps[T](array[T](xs))

  extension [T](xs: IArray[T])
    def length: Int = array[T](xs).length
    def apply(n: Int): T = array[T](xs).apply(n)
    def map[U: ClassTag](f: T => U): IArray[U] = unsafeFromArray[U](ops[T](xs).map[U](f))
    def flatMap[U: ClassTag](f: T => IterableOnce[U]): IArray[U] = from[U](ops[T](xs).iterator.flatMap[U](f))
    def filter(p: T => Boolean): IArray[T] = unsafeFromArray[T](ops[T](xs).filter(p))
    def filterNot(p: T => Boolean): IArray[T] = unsafeFromArray[T](ops[T](xs).filterNot(p))
    def slice(from: Int, until: Int): IArray[T] = unsafeFromArray[T](ops[T](xs).slice(from, until))
    def take(n: Int): IArray[T] = unsafeFromArray[T](ops[T](xs).take(n))
    def drop(n: Int): IArray[T] = unsafeFromArray[T](ops[T](xs).drop(n))
    def takeRight(n: Int): IArray[T] = unsafeFromArray[T](ops[T](xs).takeRight(n))
    def dropRight(n: Int): IArray[T] = unsafeFromArray[T](ops[T](xs).dropRight(n))
    def takeWhile(p: T => Boolean): IArray[T] = unsafeFromArray[T](ops[T](xs).takeWhile(p))
    def dropWhile(p: T => Boolean): IArray[T] = unsafeFromArray[T](ops[T](xs).dropWhile(p))
    def tail: IArray[T] = unsafeFromArray[T](ops[T](xs).tail)
    def init: IArray[T] = unsafeFromArray[T](ops[T](xs).init)
    def reverse: IArray[T] = unsafeFromArray[T](ops[T](xs).reverse)
    def distinct: IArray[T] = unsafeFromArray[T](ops[T](xs).distinct)
    def sorted(using ord: Ordering[T]): IArray[T] = unsafeFromArray[T](ops[T](xs).sorted[T](using ord))
    def sortBy[U: Ordering](f: T => U): IArray[T] = unsafeFromArray[T](ops[T](xs).sortBy[U](f))
    def sortWith(lt: (T, T) => Boolean): IArray[T] = unsafeFromArray[T](ops[T](xs).sortWith(lt))
    def zipWithIndex: IArray[(T, Int)] = unsafeFromArray[(T, Int)](ops[T](xs).zipWithIndex)
    def updated[U >: T: ClassTag](index: Int, elem: U): IArray[U] = unsafeFromArray[U](ops[T](xs).updated[U](index, elem))
    def :+[U >: T: ClassTag](elem: U): IArray[U] = unsafeFromArray[U](ops[T](xs).appended[U](elem))
    def ++[U >: T: ClassTag](suffix: IArray[U]): IArray[U] = from[U](ops[T](xs).iterator.concat[U](ops[U](suffix).iterator))

  extension [T, U >: T: ClassTag](elem: U) def +:(xs: IArray[T]): IArray[U] = unsafeFromArray[U](ops[T](xs).prepended[U](elem))
