package scala

import scala.collection.{immutable, mutable}
import scala.runtime.{RichBoolean, RichByte, RichChar, RichDouble, RichFloat, RichInt, RichLong, RichShort}

/** The conversions of `Predef` that give way to those that it defines itself. */
private[scala] abstract class LowPriorityImplicits extends LastResortImplicits:
  implicit def byteWrapper(x: Byte): RichByte = new RichByte(x)
  implicit def shortWrapper(x: Short): RichShort = new RichShort(x)
  implicit def charWrapper(x: Char): RichChar = new RichChar(x)
  implicit def intWrapper(x: Int): RichInt = new RichInt(x)
  implicit def longWrapper(x: Long): RichLong = new RichLong(x)
  implicit def floatWrapper(x: Float): RichFloat = new RichFloat(x)
  implicit def doubleWrapper(x: Double): RichDouble = new RichDouble(x)
  implicit def booleanWrapper(x: Boolean): RichBoolean = new RichBoolean(x)

  implicit def genericWrapArray[T](xs: Array[T]): mutable.ArraySeq[T] =
    if xs == null then null else mutable.ArraySeq.make[T](xs)

  implicit def wrapString(s: java.lang.String): immutable.WrappedString =
    if s == null then null else new immutable.WrappedString(s)

/** Applies only where an immutable sequence is needed, since it copies. */
private[scala] abstract class LastResortImplicits:
  implicit def copyArrayToImmutableIndexedSeq[T](xs: Array[T]): IndexedSeq[T] =
    if xs == null then null else immutable.ArraySeq.unsafeWrapArray[T](xs.clone())
