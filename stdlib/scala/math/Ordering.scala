package scala.math

import java.util.Comparator

/** A total order on `T`. */
trait Ordering[T] extends Comparator[T] with PartialOrdering[T] with Serializable:
  def compare(x: T, y: T): Int

  def tryCompare(x: T, y: T): Some[Int] = Some(compare(x, y))
  override def lteq(x: T, y: T): Boolean = compare(x, y) <= 0
  override def gteq(x: T, y: T): Boolean = compare(x, y) >= 0
  override def lt(x: T, y: T): Boolean = compare(x, y) < 0
  override def gt(x: T, y: T): Boolean = compare(x, y) > 0
  override def equiv(x: T, y: T): Boolean = compare(x, y) == 0
  def max[U <: T](x: U, y: U): U = if gteq(x, y) then x else y
  def min[U <: T](x: U, y: U): U = if lteq(x, y) then x else y

  override def reverse: Ordering[T] = new Ordering.Reversed[T](this)
  def isReverseOf(other: Ordering[?]): Boolean = reverse == other
  def on[U](f: U => T): Ordering[U] = new Ordering.By[U, T](f, this)

  /** This order, with ties broken by `other`. */
  def orElse(other: Ordering[T]): Ordering[T] = new Ordering.TieBroken[T](this, other)
  def orElseBy[S](f: T => S)(implicit ord: Ordering[S]): Ordering[T] = orElse(ord.on[T](f))

  /** The comparison operators, with `lhs` on their left. */
  class OrderingOps(lhs: T):
    def <(rhs: T): Boolean = lt(lhs, rhs)
    def <=(rhs: T): Boolean = lteq(lhs, rhs)
    def >(rhs: T): Boolean = gt(lhs, rhs)
    def >=(rhs: T): Boolean = gteq(lhs, rhs)
    def equiv(rhs: T): Boolean = Ordering.this.equiv(lhs, rhs)
    def max(rhs: T): T = Ordering.this.max[T](lhs, rhs)
    def min(rhs: T): T = Ordering.this.min[T](lhs, rhs)

  implicit def mkOrderingOps(lhs: T): OrderingOps = new OrderingOps(lhs)

/** The orderings that apply only where no specific one does. */
trait LowPriorityOrderingImplicits:
  implicit def ordered[A](implicit asComparable: A => Comparable[? >: A]): Ordering[A] =
    new Ordering.Natural[A](asComparable.asInstanceOf[A => Comparable[A]])

  implicit def comparatorToOrdering[A](implicit cmp: Comparator[A]): Ordering[A] = new Ordering[A]:
    def compare(x: A, y: A): Int = cmp.compare(x, y)

object Ordering extends LowPriorityOrderingImplicits:
  def apply[T](implicit ord: Ordering[T]): Ordering[T] = ord
  def by[T, S](f: T => S)(implicit ord: Ordering[S]): Ordering[T] = new By[T, S](f, ord)
  def fromLessThan[T](cmp: (T, T) => Boolean): Ordering[T] = new LessThan[T](cmp)

  trait ExtraImplicits:
    implicit def seqOrdering[CC[X] <: scala.collection.Seq[X], T](implicit ord: Ordering[T]): Ordering[CC[T]] =
      new Lexicographic[T](ord).asInstanceOf[Ordering[CC[T]]]

    implicit def sortedSetOrdering[CC[X] <: scala.collection.SortedSet[X], T](implicit
        ord: Ordering[T]
    ): Ordering[CC[T]] =
      new Lexicographic[T](ord).asInstanceOf[Ordering[CC[T]]]

    implicit def infixOrderingOps[T](x: T)(implicit ord: Ordering[T]): Ordering[T]#OrderingOps = ord.mkOrderingOps(x)

  object Implicits extends ExtraImplicits

  trait UnitOrdering extends Ordering[Unit]:
    def compare(x: Unit, y: Unit): Int = 0
  implicit object Unit extends UnitOrdering

  trait ByteOrdering extends Ordering[Byte]:
    def compare(x: Byte, y: Byte): Int = java.lang.Byte.compare(x, y)
  implicit object Byte extends ByteOrdering

  trait ShortOrdering extends Ordering[Short]:
    def compare(x: Short, y: Short): Int = java.lang.Short.compare(x, y)
  implicit object Short extends ShortOrdering

  trait CharOrdering extends Ordering[Char]:
    def compare(x: Char, y: Char): Int = java.lang.Character.compare(x, y)
  implicit object Char extends CharOrdering

  trait IntOrdering extends Ordering[Int]:
    def compare(x: Int, y: Int): Int = java.lang.Integer.compare(x, y)
  implicit object Int extends IntOrdering

  trait LongOrdering extends Ordering[Long]:
    def compare(x: Long, y: Long): Int = java.lang.Long.compare(x, y)
  implicit object Long extends LongOrdering

  trait BooleanOrdering extends Ordering[Boolean]:
    def compare(x: Boolean, y: Boolean): Int = java.lang.Boolean.compare(x, y)
  implicit object Boolean extends BooleanOrdering

  trait BigIntOrdering extends Ordering[BigInt]:
    def compare(x: BigInt, y: BigInt): Int = x.compare(y)
  implicit object BigInt extends BigIntOrdering

  trait BigDecimalOrdering extends Ordering[BigDecimal]:
    def compare(x: BigDecimal, y: BigDecimal): Int = x.compare(y)
  implicit object BigDecimal extends BigDecimalOrdering

  trait StringOrdering extends Ordering[String]:
    def compare(x: String, y: String): Int = x.compareTo(y)
  implicit object String extends StringOrdering

  trait SymbolOrdering extends Ordering[Symbol]:
    def compare(x: Symbol, y: Symbol): Int = x.name.compareTo(y.name)
  implicit object Symbol extends SymbolOrdering

  object Float:
    /** Puts -0.0 before 0.0, and NaN last. */
    trait TotalOrdering extends Ordering[Float]:
      def compare(x: Float, y: Float): Int = java.lang.Float.compare(x, y)
    implicit object TotalOrdering extends TotalOrdering

    /** Compares as the primitive operators do, so that every comparison with NaN is false. */
    trait IeeeOrdering extends Ordering[Float]:
      def compare(x: Float, y: Float): Int = java.lang.Float.compare(x, y)
      override def lteq(x: Float, y: Float): Boolean = x <= y
      override def gteq(x: Float, y: Float): Boolean = x >= y
      override def lt(x: Float, y: Float): Boolean = x < y
      override def gt(x: Float, y: Float): Boolean = x > y
      override def equiv(x: Float, y: Float): Boolean = x == y
      override def max[U <: Float](x: U, y: U): U = Math.max(x: Float, y: Float).asInstanceOf[U]
      override def min[U <: Float](x: U, y: U): U = Math.min(x: Float, y: Float).asInstanceOf[U]
    implicit object IeeeOrdering extends IeeeOrdering

  implicit object DeprecatedFloatOrdering extends Float.TotalOrdering

  object Double:
    /** Puts -0.0 before 0.0, and NaN last. */
    trait TotalOrdering extends Ordering[Double]:
      def compare(x: Double, y: Double): Int = java.lang.Double.compare(x, y)
    implicit object TotalOrdering extends TotalOrdering

    /** Compares as the primitive operators do, so that every comparison with NaN is false. */
    trait IeeeOrdering extends Ordering[Double]:
      def compare(x: Double, y: Double): Int = java.lang.Double.compare(x, y)
      override def lteq(x: Double, y: Double): Boolean = x <= y
      override def gteq(x: Double, y: Double): Boolean = x >= y
      override def lt(x: Double, y: Double): Boolean = x < y
      override def gt(x: Double, y: Double): Boolean = x > y
      override def equiv(x: Double, y: Double): Boolean = x == y
      override def max[U <: Double](x: U, y: U): U = Math.max(x: Double, y: Double).asInstanceOf[U]
      override def min[U <: Double](x: U, y: U): U = Math.min(x: Double, y: Double).asInstanceOf[U]
    implicit object IeeeOrdering extends IeeeOrdering

  implicit object DeprecatedDoubleOrdering extends Double.TotalOrdering

  implicit def Option[T](implicit ord: Ordering[T]): Ordering[Option[T]] = new NoneFirst[T](ord)
  implicit def Iterable[T](implicit ord: Ordering[T]): Ordering[Iterable[T]] = new Lexicographic[T](ord)

  implicit def Tuple2[T1, T2](implicit
      ord1: Ordering[T1], ord2: Ordering[T2]
  ): Ordering[(T1, T2)] =
    new Pairwise[T1, T2](ord1, ord2)

  implicit def Tuple3[T1, T2, T3](implicit
      ord1: Ordering[T1], ord2: Ordering[T2], ord3: Ordering[T3]
  ): Ordering[(T1, T2, T3)] =
    componentwise[(T1, T2, T3)](ord1, ord2, ord3)

  implicit def Tuple4[T1, T2, T3, T4](implicit
      ord1: Ordering[T1], ord2: Ordering[T2], ord3: Ordering[T3], ord4: Ordering[T4]
  ): Ordering[(T1, T2, T3, T4)] =
    componentwise[(T1, T2, T3, T4)](ord1, ord2, ord3, ord4)

  implicit def Tuple5[T1, T2, T3, T4, T5](implicit
      ord1: Ordering[T1], ord2: Ordering[T2], ord3: Ordering[T3], ord4: Ordering[T4], ord5: Ordering[T5]
  ): Ordering[(T1, T2, T3, T4, T5)] =
    componentwise[(T1, T2, T3, T4, T5)](ord1, ord2, ord3, ord4, ord5)

  implicit def Tuple6[T1, T2, T3, T4, T5, T6](implicit
      ord1: Ordering[T1], ord2: Ordering[T2], ord3: Ordering[T3], ord4: Ordering[T4], ord5: Ordering[T5],
      ord6: Ordering[T6]
  ): Ordering[(T1, T2, T3, T4, T5, T6)] =
    componentwise[(T1, T2, T3, T4, T5, T6)](ord1, ord2, ord3, ord4, ord5, ord6)

  implicit def Tuple7[T1, T2, T3, T4, T5, T6, T7](implicit
      ord1: Ordering[T1], ord2: Ordering[T2], ord3: Ordering[T3], ord4: Ordering[T4], ord5: Ordering[T5],
      ord6: Ordering[T6], ord7: Ordering[T7]
  ): Ordering[(T1, T2, T3, T4, T5, T6, T7)] =
    componentwise[(T1, T2, T3, T4, T5, T6, T7)](ord1, ord2, ord3, ord4, ord5, ord6, ord7)

  implicit def Tuple8[T1, T2, T3, T4, T5, T6, T7, T8](implicit
      ord1: Ordering[T1], ord2: Ordering[T2], ord3: Ordering[T3], ord4: Ordering[T4], ord5: Ordering[T5],
      ord6: Ordering[T6], ord7: Ordering[T7], ord8: Ordering[T8]
  ): Ordering[(T1, T2, T3, T4, T5, T6, T7, T8)] =
    componentwise[(T1, T2, T3, T4, T5, T6, T7, T8)](ord1, ord2, ord3, ord4, ord5, ord6, ord7, ord8)

  implicit def Tuple9[T1, T2, T3, T4, T5, T6, T7, T8, T9](implicit
      ord1: Ordering[T1], ord2: Ordering[T2], ord3: Ordering[T3], ord4: Ordering[T4], ord5: Ordering[T5],
      ord6: Ordering[T6], ord7: Ordering[T7], ord8: Ordering[T8], ord9: Ordering[T9]
  ): Ordering[(T1, T2, T3, T4, T5, T6, T7, T8, T9)] =
    componentwise[(T1, T2, T3, T4, T5, T6, T7, T8, T9)](ord1, ord2, ord3, ord4, ord5, ord6, ord7, ord8, ord9)

  private def componentwise[P <: Product](orderings: AnyRef*): Ordering[P] =
    new Componentwise[P](orderings.toList.asInstanceOf[List[Ordering[Any]]])

  private final case class Componentwise[P <: Product](orderings: List[Ordering[Any]]) extends Ordering[P]:
    def compare(x: P, y: P): Int =
      var result = 0
      var rest = orderings
      var i = 0
      while result == 0 && !rest.isEmpty do
        result = rest.head.compare(x.productElement(i), y.productElement(i))
        rest = rest.tail
        i += 1
      result

  private final case class Pairwise[A, B](first: Ordering[A], second: Ordering[B]) extends Ordering[(A, B)]:
    def compare(x: (A, B), y: (A, B)): Int =
      val result = first.compare(x._1, y._1)
      if result != 0 then result else second.compare(x._2, y._2)

  private final class Reversed[T](val original: Ordering[T]) extends Ordering[T]:
    def compare(x: T, y: T): Int = original.compare(y, x)
    override def lteq(x: T, y: T): Boolean = original.lteq(y, x)
    override def gteq(x: T, y: T): Boolean = original.gteq(y, x)
    override def lt(x: T, y: T): Boolean = original.lt(y, x)
    override def gt(x: T, y: T): Boolean = original.gt(y, x)
    override def equiv(x: T, y: T): Boolean = original.equiv(y, x)
    override def max[U <: T](x: U, y: U): U = original.min[U](x, y)
    override def min[U <: T](x: U, y: U): U = original.max[U](x, y)
    override def reverse: Ordering[T] = original

    override def equals(that: Any): Boolean =
      that.isInstanceOf[Reversed[?]] && original == that.asInstanceOf[Reversed[T]].original

    override def hashCode(): Int = ~original.hashCode()

  private final class By[T, S](key: T => S, ord: Ordering[S]) extends Ordering[T]:
    def compare(x: T, y: T): Int = ord.compare(key(x), key(y))

  private final class LessThan[T](less: (T, T) => Boolean) extends Ordering[T]:
    def compare(x: T, y: T): Int = if less(x, y) then -1 else if less(y, x) then 1 else 0
    override def lt(x: T, y: T): Boolean = less(x, y)
    override def gt(x: T, y: T): Boolean = less(y, x)
    override def gteq(x: T, y: T): Boolean = !less(x, y)
    override def lteq(x: T, y: T): Boolean = !less(y, x)

  private final class TieBroken[T](first: Ordering[T], second: Ordering[T]) extends Ordering[T]:
    def compare(x: T, y: T): Int =
      val result = first.compare(x, y)
      if result != 0 then result else second.compare(x, y)

  private[math] final class Natural[T](asComparable: T => Comparable[T]) extends Ordering[T]:
    def compare(x: T, y: T): Int = asComparable(x).compareTo(y)

  private final class NoneFirst[T](ord: Ordering[T]) extends Ordering[Option[T]]:
    def compare(x: Option[T], y: Option[T]): Int =
      if x.isDefined && y.isDefined then ord.compare(x.get, y.get)
      else java.lang.Boolean.compare(x.isDefined, y.isDefined)

  private final class Lexicographic[T](ord: Ordering[T]) extends Ordering[Iterable[T]]:
    def compare(x: Iterable[T], y: Iterable[T]): Int =
      val xs = x.iterator
      val ys = y.iterator
      var result = 0
      while result == 0 && xs.hasNext && ys.hasNext do result = ord.compare(xs.next(), ys.next())
      if result != 0 then result else java.lang.Boolean.compare(xs.hasNext, ys.hasNext)
