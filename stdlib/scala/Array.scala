package scala

import scala.collection.{Factory, immutable, mutable}
import scala.reflect.ClassTag

/** Ways to make and copy arrays. */
object Array:
  def empty[T](using tag: ClassTag[T]): Array[T] = tag.newArray(0)

  def emptyByteArray: Array[Byte] = new Array[Byte](0)
  def emptyShortArray: Array[Short] = new Array[Short](0)
  def emptyCharArray: Array[Char] = new Array[Char](0)
  def emptyIntArray: Array[Int] = new Array[Int](0)
  def emptyLongArray: Array[Long] = new Array[Long](0)
  def emptyFloatArray: Array[Float] = new Array[Float](0)
  def emptyDoubleArray: Array[Double] = new Array[Double](0)
  def emptyBooleanArray: Array[Boolean] = new Array[Boolean](0)
  def emptyObjectArray: Array[Object] = new Array[Object](0)

  def apply[T](xs: T*)(using tag: ClassTag[T]): Array[T] = xs.toArray[T](using tag)

  def unapplySeq[T](xs: Array[T]): Some[immutable.IndexedSeq[T]] =
    Some[immutable.IndexedSeq[T]](immutable.ArraySeq.unsafeWrapArray[T](xs.clone()))

  def newBuilder[T](using tag: ClassTag[T]): mutable.ArrayBuilder[T] = mutable.ArrayBuilder.make[T](using tag)

  def from[T](it: IterableOnce[T])(using tag: ClassTag[T]): Array[T] = it.iterator.toArray[T](using tag)

  /** Lets `xs.to(Array)` name this object as its target. */
  implicit def toFactory[T](companion: Array.type)(using tag: ClassTag[T]): Factory[T, Array[T]] =
    new Factory[T, Array[T]]:
      def fromSpecific(it: IterableOnce[T]): Array[T] = from[T](it)(using tag)
      def newBuilder: mutable.Builder[T, Array[T]] = Array.newBuilder[T](using tag)

  def ofDim[T](n1: Int)(using tag: ClassTag[T]): Array[T] = tag.newArray(n1)

  def ofDim[T](n1: Int, n2: Int)(using tag: ClassTag[T]): Array[Array[T]] =
    fill[Array[T]](n1)(ofDim[T](n2)(using tag))(using tag.wrap)

  def ofDim[T](n1: Int, n2: Int, n3: Int)(using tag: ClassTag[T]): Array[Array[Array[T]]] =
    fill[Array[Array[T]]](n1)(ofDim[T](n2, n3)(using tag))(using tag.wrap.wrap)

  def ofDim[T](n1: Int, n2: Int, n3: Int, n4: Int)(using tag: ClassTag[T]): Array[Array[Array[Array[T]]]] =
    fill[Array[Array[Array[T]]]](n1)(ofDim[T](n2, n3, n4)(using tag))(using tag.wrap.wrap.wrap)

  def ofDim[T](n1: Int, n2: Int, n3: Int, n4: Int, n5: Int)(using
      tag: ClassTag[T]
  ): Array[Array[Array[Array[Array[T]]]]] =
    fill[Array[Array[Array[Array[T]]]]](n1)(ofDim[T](n2, n3, n4, n5)(using tag))(using tag.wrap.wrap.wrap.wrap)

  def fill[T](n: Int)(elem: => T)(using tag: ClassTag[T]): Array[T] =
    val result = tag.newArray(if n < 0 then 0 else n)
    var i = 0
    while i < n do
      result(i) = elem
      i += 1
    result

  def fill[T](n1: Int, n2: Int)(elem: => T)(using tag: ClassTag[T]): Array[Array[T]] =
    fill[Array[T]](n1)(fill[T](n2)(elem)(using tag))(using tag.wrap)

  def fill[T](n1: Int, n2: Int, n3: Int)(elem: => T)(using tag: ClassTag[T]): Array[Array[Array[T]]] =
    fill[Array[Array[T]]](n1)(fill[T](n2, n3)(elem)(using tag))(using tag.wrap.wrap)

  def fill[T](n1: Int, n2: Int, n3: Int, n4: Int)(elem: => T)(using tag: ClassTag[T]): Array[Array[Array[Array[T]]]] =
    fill[Array[Array[Array[T]]]](n1)(fill[T](n2, n3, n4)(elem)(using tag))(using tag.wrap.wrap.wrap)

  def tabulate[T](n: Int)(f: Int => T)(using tag: ClassTag[T]): Array[T] =
    val result = tag.newArray(if n < 0 then 0 else n)
    var i = 0
    while i < n do
      result(i) = f(i)
      i += 1
    result

  def tabulate[T](n1: Int, n2: Int)(f: (Int, Int) => T)(using tag: ClassTag[T]): Array[Array[T]] =
    def slice(i: Int): Array[T] = tabulate[T](n2)((j: Int) => f(i, j))(using tag)
    tabulate[Array[T]](n1)((i: Int) => slice(i))(using tag.wrap)

  def tabulate[T](n1: Int, n2: Int, n3: Int)(f: (Int, Int, Int) => T)(using tag: ClassTag[T]): Array[Array[Array[T]]] =
    def slice(i: Int): Array[Array[T]] = tabulate[T](n2, n3)((j: Int, k: Int) => f(i, j, k))(using tag)
    tabulate[Array[Array[T]]](n1)((i: Int) => slice(i))(using tag.wrap.wrap)

  def tabulate[T](n1: Int, n2: Int, n3: Int, n4: Int)(f: (Int, Int, Int, Int) => T)(using
      tag: ClassTag[T]
  ): Array[Array[Array[Array[T]]]] =
    def slice(i: Int): Array[Array[Array[T]]] =
      tabulate[T](n2, n3, n4)((j: Int, k: Int, l: Int) => f(i, j, k, l))(using tag)
    tabulate[Array[Array[Array[T]]]](n1)((i: Int) => slice(i))(using tag.wrap.wrap.wrap)

  def range(start: Int, end: Int): Array[Int] = range(start, end, 1)

  def range(start: Int, end: Int, step: Int): Array[Int] =
    if step == 0 then throw new IllegalArgumentException("zero step")
    val result = new Array[Int](Range(start, end, step).length)
    var i = 0
    while i < result.length do
      result(i) = start + i * step
      i += 1
    result

  def iterate[T](start: T, len: Int)(f: T => T)(using tag: ClassTag[T]): Array[T] =
    val result = tag.newArray(if len < 0 then 0 else len)
    var i = 0
    while i < len do
      result(i) = if i == 0 then start else f(result(i - 1))
      i += 1
    result

  def concat[T](xss: Array[T]*)(using tag: ClassTag[T]): Array[T] =
    val result = tag.newArray(xss.foldLeft[Int](0)((total: Int, xs: Array[T]) => total + xs.length))
    val parts = xss.iterator
    var filled = 0
    while parts.hasNext do
      val part = parts.next()
      copy(part, 0, result, filled, part.length)
      filled += part.length
    result

  /** Copies between any two arrays, boxing or unboxing the elements where their kinds differ. */
  def copy(src: AnyRef, srcPos: Int, dest: AnyRef, destPos: Int, length: Int): Unit =
    if dest.getClass.isAssignableFrom(src.getClass) then System.arraycopy(src, srcPos, dest, destPos, length)
    else copyEach[Any](src, srcPos, dest, destPos, length)

  private def copyEach[T](src: AnyRef, srcPos: Int, dest: AnyRef, destPos: Int, length: Int): Unit =
    val source = src.asInstanceOf[Array[T]]
    val target = dest.asInstanceOf[Array[T]]
    var i = 0
    while i < length do
      target(destPos + i) = source(srcPos + i)
      i += 1

  def copyOf[T](original: Array[T], newLength: Int): Array[T] = copyOfRange[T](original, 0, newLength)

  /** `length` elements from `start` on, with zeros beyond the end of `original`. */
  private[scala] def copyOfRange[T](original: Array[T], start: Int, length: Int): Array[T] =
    val result = java.lang.reflect.Array.newInstance(original.getClass.getComponentType(), length)
    System.arraycopy(original, start, result, 0, Math.min(original.length - start, length))
    result.asInstanceOf[Array[T]]

  def copyAs[T](original: Array[?], newLength: Int)(using tag: ClassTag[T]): Array[T] =
    val result = tag.newArray(newLength)
    copy(original, 0, result, 0, Math.min(original.length, newLength))
    result
