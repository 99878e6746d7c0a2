package scala.collection
package mutable

/** A `java.lang.StringBuilder` as a mutable sequence of characters. */
final class StringBuilder(val underlying: java.lang.StringBuilder)
    extends AbstractIndexedSeq[Char]
    with ReusableBuilder[Char, String]
    with CharSequence
    with java.io.Serializable
    with SeqOps[Char, IndexedSeq, StringBuilder]
    with collection.IndexedSeqOps[Char, IndexedSeq, StringBuilder]:
  def this() = this(new java.lang.StringBuilder())
  def this(capacity: Int) = this(new java.lang.StringBuilder(capacity))
  def this(str: String) = this(new java.lang.StringBuilder(str))
  def this(initCapacity: Int, initValue: String) = this(new java.lang.StringBuilder(initCapacity).append(initValue))

  override protected def fromSpecific(coll: IterableOnce[Char]): StringBuilder = new StringBuilder().addAll(coll)

  def length: Int = underlying.length()
  def length_=(n: Int): Unit = underlying.setLength(n)
  override def isEmpty: Boolean = underlying.length() == 0
  def apply(i: Int): Char = underlying.charAt(i)
  def charAt(index: Int): Char = underlying.charAt(index)
  def update(i: Int, c: Char): Unit = underlying.setCharAt(i, c)
  def result(): String = underlying.toString
  override def toString: String = underlying.toString

  def clear(): Unit = underlying.setLength(0)
  def setLength(len: Int): Unit = underlying.setLength(len)
  def capacity: Int = underlying.capacity()
  def ensureCapacity(newCapacity: Int): Unit = underlying.ensureCapacity(newCapacity)

  def addOne(x: Char): this.type = after(underlying.append(x))
  def addAll(s: String): this.type = after(underlying.append(s))
  def ++=(s: String): this.type = after(underlying.append(s))

  def append(x: Any): this.type = after(underlying.append(Text.of(x)))
  def append(s: String): this.type = after(underlying.append(s))
  def append(x: Boolean): this.type = after(underlying.append(x))
  def append(x: Char): this.type = after(underlying.append(x))
  def append(x: Byte): this.type = after(underlying.append(x.toInt))
  def append(x: Short): this.type = after(underlying.append(x.toInt))
  def append(x: Int): this.type = after(underlying.append(x))
  def append(x: Long): this.type = after(underlying.append(x))
  def append(x: Float): this.type = after(underlying.append(x))
  def append(x: Double): this.type = after(underlying.append(x))
  def appendAll(xs: String): this.type = after(underlying.append(xs))
  def appendAll(xs: IterableOnce[Char]): this.type = addAll(xs)
  def appendAll(xs: Array[Char]): this.type = after(underlying.append(new String(xs)))

  def appendAll(xs: Array[Char], offset: Int, len: Int): this.type =
    after(underlying.append(new String(xs, offset, len)))

  def insert(index: Int, x: Any): this.type = after(underlying.insert(index, Text.of(x)))
  def insertAll(index: Int, xs: IterableOnce[Char]): this.type = insert(index, xs.iterator.mkString)
  def insertAll(index: Int, xs: Array[Char]): this.type = insert(index, new String(xs))
  def delete(start: Int, end: Int): this.type = after(underlying.delete(start, end))
  def deleteCharAt(index: Int): this.type = after(underlying.deleteCharAt(index))
  def replace(start: Int, end: Int, str: String): this.type = after(underlying.replace(start, end, str))
  def reverseInPlace(): this.type = after(underlying.reverse())
  final def reverseContents(): this.type = reverseInPlace()

  def setCharAt(index: Int, ch: Char): this.type =
    underlying.setCharAt(index, ch)
    this

  def substring(start: Int): String = underlying.substring(start, length)
  def substring(start: Int, end: Int): String = underlying.substring(start, end)
  def subSequence(start: Int, end: Int): CharSequence = underlying.substring(start, end)
  def indexOf(str: String): Int = underlying.indexOf(str)
  def indexOf(str: String, fromIndex: Int): Int = underlying.indexOf(str, fromIndex)
  def lastIndexOf(str: String): Int = underlying.lastIndexOf(str)
  def lastIndexOf(str: String, fromIndex: Int): Int = underlying.lastIndexOf(str, fromIndex)
  def toCharArray: Array[Char] = underlying.toString.toCharArray()

  /** This builder, once the argument has had its effect on `underlying`. */
  private def after(changed: java.lang.StringBuilder): this.type = this

object StringBuilder:
  def newBuilder: StringBuilder = new StringBuilder()
