package scala.collection
package mutable

import scala.reflect.ClassTag

/** An array as a sequence. The two share their elements. */
sealed class ArraySeq[T] private (elems: Array[T])
    extends AbstractIndexedSeq[T]
    with java.io.Serializable
    with SeqOps[T, ArraySeq, ArraySeq[T]]
    with collection.IndexedSeqOps[T, ArraySeq, ArraySeq[T]]:
  override def iterableFactory: SeqFactory[ArraySeq] = ArraySeq.untagged
  override protected def className: String = "ArraySeq"

  def array: Array[?] = elems
  def length: Int = elems.length
  def apply(index: Int): T = elems(index)
  def update(index: Int, elem: T): Unit = elems(index) = elem
  override def iterator: Iterator[T] = new ArrayIterator[T](elems, elems.length)

  override def count(p: T => Boolean): Int = (elems: Any) match
    case ints: Array[Int] => IntArrays.count(ints, p.asInstanceOf[Int => Boolean])
    case _ => super.count(p)

  override def sum[B >: T](implicit num: Numeric[B]): B = (elems: Any) match
    case ints: Array[Int] if num eq Numeric.IntIsIntegral => IntArrays.sum(ints).asInstanceOf[B]
    case _ => super.sum[B](using num)

  override def min[B >: T](implicit ord: Ordering[B]): T = (elems: Any) match
    case ints: Array[Int] if nonEmpty && (ord eq Ordering.Int) => IntArrays.min(ints).asInstanceOf[T]
    case _ => super.min[B](using ord)

  override def max[B >: T](implicit ord: Ordering[B]): T = (elems: Any) match
    case ints: Array[Int] if nonEmpty && (ord eq Ordering.Int) => IntArrays.max(ints).asInstanceOf[T]
    case _ => super.max[B](using ord)

  override def sortInPlace[B >: T]()(implicit ord: Ordering[B]): this.type =
    (elems: Any) match
      case ints: Array[Int] if ord eq Ordering.Int => java.util.Arrays.sort(ints)
      case longs: Array[Long] if ord eq Ordering.Long => java.util.Arrays.sort(longs)
      case chars: Array[Char] if ord eq Ordering.Char => java.util.Arrays.sort(chars)
      case doubles: Array[Double] if ord eq Ordering.DeprecatedDoubleOrdering => java.util.Arrays.sort(doubles)
      case _ => super.sortInPlace[B]()(using ord)
    this

object ArraySeq extends ClassTagSeqFactory[ArraySeq]:
  def make[T](x: Array[T]): ArraySeq[T] = new ArraySeq[T](x)
  def from[A](it: IterableOnce[A])(implicit tag: ClassTag[A]): ArraySeq[A] = make[A](it.iterator.toArray[A](using tag))

  final class ofRef[T <: AnyRef](array: Array[T]) extends ArraySeq[T](array)
  final class ofBoolean(array: Array[Boolean]) extends ArraySeq[Boolean](array)
  final class ofByte(array: Array[Byte]) extends ArraySeq[Byte](array)
  final class ofShort(array: Array[Short]) extends ArraySeq[Short](array)
  final class ofChar(array: Array[Char]) extends ArraySeq[Char](array)
  final class ofInt(array: Array[Int]) extends ArraySeq[Int](array)
  final class ofLong(array: Array[Long]) extends ArraySeq[Long](array)
  final class ofFloat(array: Array[Float]) extends ArraySeq[Float](array)
  final class ofDouble(array: Array[Double]) extends ArraySeq[Double](array)

  /** Builds without a class tag, by boxing the elements. */
  object untagged extends SeqFactory[ArraySeq]:
    def from[A](source: IterableOnce[A]): ArraySeq[A] = make[Any](Slots.of(source)).asInstanceOf[ArraySeq[A]]
    def empty[A]: ArraySeq[A] = from[A](immutable.Nil)
    def newBuilder[A]: Builder[A, ArraySeq[A]] = iterableFactory[A].newBuilder
