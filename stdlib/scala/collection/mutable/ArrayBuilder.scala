package scala.collection
package mutable

import scala.reflect.ClassTag

/** Builds an array of the same class as the empty array that it starts with. */
class ArrayBuilder[T] private[collection] (private var elems: Array[T]) extends ReusableBuilder[T, Array[T]]:
  private var count: Int = 0

  def length: Int = count
  def knownSize: Int = count
  def clear(): Unit = count = 0
  def result(): Array[T] = Array.copyOf[T](elems, count)
  override def sizeHint(size: Int): Unit = if size > elems.length then elems = Array.copyOf[T](elems, size)

  def addOne(elem: T): this.type =
    if count == elems.length then sizeHint(Math.max(count * 2, 16))
    elems(count) = elem
    count += 1
    this

  def addAll(xs: Array[? <: T]): this.type = addAll(xs, 0, xs.length)

  def addAll(xs: Array[? <: T], offset: Int, length: Int): this.type =
    val start = Math.max(offset, 0)
    val added = Math.min(length, xs.length - start)
    if added > 0 then
      if count + added > elems.length then sizeHint(Math.max(count * 2, count + added))
      Array.copy(xs, start, elems, count, added)
      count += added
    this

object ArrayBuilder:
  def make[T](implicit tag: ClassTag[T]): ArrayBuilder[T] = new ArrayBuilder[T](tag.newArray(0))

  final class ofRef[T <: AnyRef](implicit tag: ClassTag[T]) extends ArrayBuilder[T](tag.newArray(0))
  final class ofBoolean extends ArrayBuilder[Boolean](new Array[Boolean](0))
  final class ofByte extends ArrayBuilder[Byte](new Array[Byte](0))
  final class ofShort extends ArrayBuilder[Short](new Array[Short](0))
  final class ofChar extends ArrayBuilder[Char](new Array[Char](0))
  final class ofInt extends ArrayBuilder[Int](new Array[Int](0))
  final class ofLong extends ArrayBuilder[Long](new Array[Long](0))
  final class ofFloat extends ArrayBuilder[Float](new Array[Float](0))
  final class ofDouble extends ArrayBuilder[Double](new Array[Double](0))
