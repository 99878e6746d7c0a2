package scala

import scala.collection.{ArrayOps, StringOps, immutable}

/** The definitions that every source file sees without an import. Initialising it does nothing. */
object Predef extends LowPriorityImplicits:
  type String = java.lang.String
  type Class[T] = java.lang.Class[T]
  type Function[-A, +B] = Function1[A, B]
  type Map[K, +V] = immutable.Map[K, V]
  type Set[A] = immutable.Set[A]

  lazy val Map: immutable.Map.type = immutable.Map
  lazy val Set: immutable.Set.type = immutable.Set

  /** The pattern `case key -> value`. */
  lazy val -> : Tuple2.type = Tuple2

  /** The run-time class of `T`. The compiler replaces each call by a class constant. */
  def classOf[T]: Class[T] = null

  def valueOf[T](using holder: ValueOf[T]): T = holder.value
  def summon[T](using x: T): x.type = x
  def implicitly[T](implicit e: T): T = e
  def identity[A](x: A): A = x
  def locally[T](x: T): T = x
  def ??? : Nothing = throw new NotImplementedError()

  def assert(assertion: Boolean): Unit =
    if !assertion then throw new java.lang.AssertionError("assertion failed")

  def assert(assertion: Boolean, message: => Any): Unit =
    if !assertion then throw new java.lang.AssertionError("assertion failed: " + message)

  def assume(assumption: Boolean): Unit =
    if !assumption then throw new java.lang.AssertionError("assumption failed")

  def assume(assumption: Boolean, message: => Any): Unit =
    if !assumption then throw new java.lang.AssertionError("assumption failed: " + message)

  def require(requirement: Boolean): Unit =
    if !requirement then throw new IllegalArgumentException("requirement failed")

  def require(requirement: Boolean, message: => Any): Unit =
    if !requirement then throw new IllegalArgumentException("requirement failed: " + message)

  def print(x: Any): Unit = Console.print(x)
  def println(): Unit = Console.println()
  def println(x: Any): Unit = Console.println(x)
  def printf(text: String, xs: Any*): Unit = Console.printf(text, xs*)

  extension [A](self: A) def ->[B](that: B): (A, B) = new Tuple2[A, B](self, that)

  extension [T](x: T | Null)
    /** `x`, which must not be `null`. */
    def nn: T =
      if x == null then throw new NullPointerException("tried to cast away nullability, but value is null")
      x.asInstanceOf[T]

  /** The older spelling of `xs.lazyZip(ys)`. */
  extension [A, B, C](pair: (collection.IterableOps[A, collection.AnyConstr, C], Iterable[B]))
    def zipped: collection.LazyZip2[A, B, C] = pair._1.lazyZip[B](pair._2)

  /** The class form of `->`, for programs that name it. */
  final class ArrowAssoc[A](self: A):
    def ->[B](that: B): (A, B) = new Tuple2[A, B](self, that)

  /** Scala 2's `+` of any value and a string. It is no conversion in Scala 3, but an import may still hide it. */
  final class any2stringadd[A](self: A):
    def +(other: String): String = "" + self + other

  /** Postconditions that are checked at run time. */
  implicit final class Ensuring[A](private val self: A) extends AnyVal:
    def ensuring(cond: Boolean): A =
      assert(cond)
      self

    def ensuring(cond: Boolean, msg: => Any): A =
      assert(cond, msg)
      self

    def ensuring(cond: A => Boolean): A =
      assert(cond(self))
      self

    def ensuring(cond: A => Boolean, msg: => Any): A =
      assert(cond(self), msg)
      self

  implicit def augmentString(x: String): StringOps = new StringOps(x)
  implicit def genericArrayOps[T](xs: Array[T]): ArrayOps[T] = new ArrayOps[T](xs)

  /** Meets an implicit parameter `A => B` wherever `A` is a subtype of `B`. */
  implicit def $conforms[A]: A => A = <:<.refl[A]

  implicit def byte2Byte(x: Byte): java.lang.Byte = x.asInstanceOf[java.lang.Byte]
  implicit def short2Short(x: Short): java.lang.Short = x.asInstanceOf[java.lang.Short]
  implicit def char2Character(x: Char): java.lang.Character = x.asInstanceOf[java.lang.Character]
  implicit def int2Integer(x: Int): java.lang.Integer = x.asInstanceOf[java.lang.Integer]
  implicit def long2Long(x: Long): java.lang.Long = x.asInstanceOf[java.lang.Long]
  implicit def float2Float(x: Float): java.lang.Float = x.asInstanceOf[java.lang.Float]
  implicit def double2Double(x: Double): java.lang.Double = x.asInstanceOf[java.lang.Double]
  implicit def boolean2Boolean(x: Boolean): java.lang.Boolean = x.asInstanceOf[java.lang.Boolean]

  implicit def Byte2byte(x: java.lang.Byte): Byte = x.asInstanceOf[Byte]
  implicit def Short2short(x: java.lang.Short): Short = x.asInstanceOf[Short]
  implicit def Character2char(x: java.lang.Character): Char = x.asInstanceOf[Char]
  implicit def Integer2int(x: java.lang.Integer): Int = x.asInstanceOf[Int]
  implicit def Long2long(x: java.lang.Long): Long = x.asInstanceOf[Long]
  implicit def Float2float(x: java.lang.Float): Float = x.asInstanceOf[Float]
  implicit def Double2double(x: java.lang.Double): Double = x.asInstanceOf[Double]
  implicit def Boolean2boolean(x: java.lang.Boolean): Boolean = x.asInstanceOf[Boolean]
