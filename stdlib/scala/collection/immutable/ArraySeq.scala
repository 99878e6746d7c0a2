package scala.collection
package immutable

import scala.annotation.unchecked.uncheckedVariance
import scala.reflect.ClassTag

/** An array that nobody writes to. Repeated parameters arrive as one. */
sealed class ArraySeq[+A] private (array: Array[A @uncheckedVariance])
    extends AbstractIndexedSeq[A]
    with java.io.Serializable
    with collection.IndexedSeqOps[A, ArraySeq, ArraySeq[A]]:
  override def iterableFactory: SeqFactory[ArraySeq] = ArraySeq.untagged
  override protected def className: String = "ArraySeq"

  def unsafeArray: Array[?] = array
  def length: Int = array.length
  def apply(i: Int): A = array(i)
  override def iterator: Iterator[A] = new ArrayIterator[A](array, array.length)
  override def foreach[U](f: A => U): Unit = new ArrayOps[A](array).foreach[U](f)

  override def slice(from: Int, until: Int): ArraySeq[A] = new ArraySeq[A](new ArrayOps[A](array).slice(from, until))
  override def take(n: Int): ArraySeq[A] = slice(0, n)
  override def drop(n: Int): ArraySeq[A] = if n <= 0 then this else slice(n, length)
  override def tail: ArraySeq[A] = new ArraySeq[A](new ArrayOps[A](array).tail)

  override def updated[B >: A](index: Int, elem: B): ArraySeq[B] =
    val slots = Slots.of(this)
    slots(index) = elem
    ArraySeq.ofSlots[B](slots)

object ArraySeq extends ClassTagSeqFactory[ArraySeq]:
  /** Wraps `x` without copying it. */
  def unsafeWrapArray[T](x: Array[T]): ArraySeq[T] = new ArraySeq[T](x)

  def from[A](it: IterableOnce[A])(implicit tag: ClassTag[A]): ArraySeq[A] =
    if it.isInstanceOf[ArraySeq[?]] then it.asInstanceOf[ArraySeq[A]]
    else new ArraySeq[A](it.iterator.toArray[A](using tag))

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
    def from[A](source: IterableOnce[A]): ArraySeq[A] = ofSlots[A](Slots.of(source))
    def empty[A]: ArraySeq[A] = ofSlots[A](Slots.none)
    def newBuilder[A]: mutable.Builder[A, ArraySeq[A]] = iterableFactory[A].newBuilder

  private[collection] def ofSlots[A](slots: Array[Any]): ArraySeq[A] =
    new ArraySeq[Any](slots).asInstanceOf[ArraySeq[A]]
