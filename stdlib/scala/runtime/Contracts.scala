package scala.runtime

import scala.annotation.pure
import scala.collection.{ArrayOps, SeqFactory, StringOps, WithFilter, immutable}
import scala.reflect.ClassTag

/** What the verifier knows of the library and the JDK. No program needs to call these methods.
  *
  * Each has the name of an operation, and a body that performs it. Its parameters are the receiver, unless that is an
  * object, and then the leading arguments.
  *
  *  - A refinement on a parameter is what the operation needs so as not to throw. Under `--safe` it is an obligation.
  *  - A refinement on the result is a fact. One on the result's elements, or on what a function argument is passed, is
  *    a fact about those. None shows in an inferred type.
  *  - The first type parameter is the receiver's element type; the operation's own come after it.
  *  - `@pure` says that the operation is pure even where the elements of its operands are mutable.
  */
object Contracts:
  object Ints:
    def /(dividend: Int, divisor: Int with divisor != 0): Int = dividend / divisor
    def %(dividend: Int, divisor: Int with divisor != 0): Int = dividend % divisor
    def min(x: Int, y: Int): {r: Int with r == (if x <= y then x else y)} = Math.min(x, y).runtimeChecked
    def max(x: Int, y: Int): {r: Int with r == (if x >= y then x else y)} = Math.max(x, y).runtimeChecked
    def abs(x: Int): {r: Int with r == (if x < 0 then -x else x)} = Math.abs(x).runtimeChecked
    def floorDiv(x: Int, divisor: Int with divisor != 0): {r: Int with x < 0 || divisor < 0 || r == x / divisor} =
      Math.floorDiv(x, divisor).runtimeChecked
    def floorMod(x: Int, divisor: Int with divisor != 0)
        : {r: Int with (if divisor > 0 then 0 <= r && r < divisor else divisor < r && r <= 0)} =
      Math.floorMod(x, divisor).runtimeChecked
    def addExact(x: Int, y: Int): {r: Int with r == x + y} = Math.addExact(x, y).runtimeChecked
    def signum(x: Int): {r: Int with r == (if x < 0 then -1 else if x > 0 then 1 else 0)} = Integer.signum(x).runtimeChecked
    def compare(x: Int, y: Int): {r: Int with r == (if x < y then -1 else if x > y then 1 else 0)} =
      Integer.compare(x, y).runtimeChecked
    def bitCount(x: Int): {r: Int with 0 <= r && r <= 32} = Integer.bitCount(x).runtimeChecked

  object Longs:
    def /(dividend: Long, divisor: Long with divisor != 0L): Long = dividend / divisor
    def %(dividend: Long, divisor: Long with divisor != 0L): Long = dividend % divisor
    def min(x: Long, y: Long): {r: Long with r == (if x <= y then x else y)} = Math.min(x, y).runtimeChecked
    def max(x: Long, y: Long): {r: Long with r == (if x >= y then x else y)} = Math.max(x, y).runtimeChecked
    def abs(x: Long): {r: Long with r == (if x < 0L then -x else x)} = Math.abs(x).runtimeChecked
    def floorDiv(x: Long, divisor: Long with divisor != 0L): Long = Math.floorDiv(x, divisor)
    def floorMod(x: Long, divisor: Long with divisor != 0L)
        : {r: Long with (if divisor > 0L then 0L <= r && r < divisor else divisor < r && r <= 0L)} =
      Math.floorMod(x, divisor).runtimeChecked

  /** `scala.math` forwards to `Math`; these repeat what may go wrong. */
  object Forwarders:
    def floorDiv(x: Int, divisor: Int with divisor != 0): {r: Int with r == Math.floorDiv(x, divisor)} =
      math.floorDiv(x, divisor).runtimeChecked
    def floorMod(x: Int, divisor: Int with divisor != 0): {r: Int with r == Math.floorMod(x, divisor)} =
      math.floorMod(x, divisor).runtimeChecked
    def floorDiv(x: Long, divisor: Long with divisor != 0L): Long = math.floorDiv(x, divisor)
    def floorMod(x: Long, divisor: Long with divisor != 0L): {r: Long with r == Math.floorMod(x, divisor)} =
      math.floorMod(x, divisor).runtimeChecked

  object Doubles:
    def abs(x: Double): {r: Double with x != x || r >= 0.0 && r == (if x < 0.0 then -x else x)} = Math.abs(x).runtimeChecked
    def sqrt(x: Double): {r: Double with !(x >= 0.0) || r >= 0.0} = Math.sqrt(x).runtimeChecked
    def min(x: Double, y: Double): {r: Double with x != x || y != y || r == (if x <= y then x else y)} =
      Math.min(x, y).runtimeChecked
    def max(x: Double, y: Double): {r: Double with x != x || y != y || r == (if x >= y then x else y)} =
      Math.max(x, y).runtimeChecked
    def isNaN(x: Double): {r: Boolean with r == (x != x)} = java.lang.Double.isNaN(x).runtimeChecked
    def random(): {r: Double with 0.0 <= r && r < 1.0} = Math.random().runtimeChecked

  object BoxedDoubles:
    def isNaN(self: Double): {r: Boolean with r == (self != self)} = self.isNaN.runtimeChecked

  object Regexes:
    @pure def matches(self: scala.util.matching.Regex, text: String): Boolean = self.matches(text)

  object BigInts:
    def toInt(self: BigInt): {r: Int with self < Int.MinValue || self > Int.MaxValue || self == r} = self.toInt.runtimeChecked
    def toLong(self: BigInt): {r: Long with self < Long.MinValue || self > Long.MaxValue || self == r} = self.toLong.runtimeChecked
    def /(self: BigInt, divisor: BigInt with divisor != 0): BigInt = self / divisor
    def %(self: BigInt, divisor: BigInt with divisor != 0): BigInt = self % divisor
    def abs(self: BigInt): {r: BigInt with r == (if self < 0 then -self else self)} = self.abs.runtimeChecked
    def min(self: BigInt, that: BigInt): {r: BigInt with r == (if self <= that then self else that)} = self.min(that).runtimeChecked
    def max(self: BigInt, that: BigInt): {r: BigInt with r == (if self >= that then self else that)} = self.max(that).runtimeChecked
    def signum(self: BigInt): {r: Int with r == (if self < 0 then -1 else if self > 0 then 1 else 0)} = self.signum.runtimeChecked
    def mod(self: BigInt, modulus: BigInt with modulus > 0): {r: BigInt with r >= 0 && r < modulus} = self.mod(modulus).runtimeChecked

  object Randoms:
    def nextInt(self: scala.util.Random, bound: Int with bound > 0): {r: Int with 0 <= r && r < bound} =
      self.nextInt(bound).runtimeChecked
    def nextInt(self: java.util.Random, bound: Int with bound > 0): {r: Int with 0 <= r && r < bound} =
      self.nextInt(bound).runtimeChecked
    def between(self: scala.util.Random, low: Int, bound: Int with low < bound): {r: Int with low <= r && r < bound} =
      self.between(low, bound).runtimeChecked
    def nextDouble(self: scala.util.Random): {r: Double with 0.0 <= r && r < 1.0} = self.nextDouble().runtimeChecked

  object Options:
    @pure def get[A](self: Option[A] with self.isDefined): A = self.get
    def withFilter[A](self: Option[A], p: A => Boolean): Option.WithFilter[{x: A with p(x)}] = self.withFilter(p).asInstanceOf

  object OptionGuards:
    def foreach[A, U](self: Option.WithFilter[A], f: A => U): Unit = self.foreach[U](f)
    def map[A, B](self: Option.WithFilter[A], f: A => B): Option[B] = self.map[B](f)
    def flatMap[A, B](self: Option.WithFilter[A], f: A => Option[B]): Option[B] = self.flatMap[B](f)

  object Strings:
    def length(self: String): {r: Int with r >= 0 && (r == 0) == (self == "")} = self.length.runtimeChecked
    def size(self: String): {r: Int with r == self.length} = self.size.runtimeChecked
    def isEmpty(self: String): {r: Boolean with r == (self.length == 0)} = self.isEmpty.runtimeChecked
    def nonEmpty(self: String): {r: Boolean with r == (self.length != 0)} = self.nonEmpty.runtimeChecked
    def charAt(self: String, index: Int with 0 <= index && index < self.length): Char = self.charAt(index)
    def apply(self: String, index: Int with 0 <= index && index < self.length): {r: Char with r == self.charAt(index)} =
      self(index).runtimeChecked
    def head(self: String with self.nonEmpty): {r: Char with r == self.charAt(0)} = self.head.runtimeChecked
    def last(self: String with self.nonEmpty): Char = self.last
    def tail(self: String with self.nonEmpty): {r: String with r.length == self.length - 1} = self.tail.runtimeChecked
    def init(self: String with self.nonEmpty): {r: String with r.length == self.length - 1} = self.init.runtimeChecked
    def substring(self: String, start: Int with 0 <= start && start <= self.length): {r: String with r.length == self.length - start} =
      self.substring(start).runtimeChecked
    def substring(self: String, start: Int with 0 <= start, end: Int with start <= end && end <= self.length)
        : {r: String with r.length == end - start} =
      self.substring(start, end).runtimeChecked
    def indexOf(self: String, char: Int): {r: Int with -1 <= r && r < self.length} = self.indexOf(char).runtimeChecked
    def indexOf(self: String, char: Int, from: Int): {r: Int with r == -1 || 0 <= r && from <= r && r < self.length} =
      self.indexOf(char, from).runtimeChecked
    def indexOf(self: String, part: String): {r: Int with r == -1 || 0 <= r && r <= self.length - part.length} =
      self.indexOf(part).runtimeChecked
    def indexOf(self: String, part: String, from: Int): {r: Int with r == -1 || 0 <= r && r <= self.length - part.length} =
      self.indexOf(part, from).runtimeChecked
    def lastIndexOf(self: String, char: Int): {r: Int with -1 <= r && r < self.length} = self.lastIndexOf(char).runtimeChecked
    def lastIndexOf(self: String, part: String): {r: Int with r == -1 || 0 <= r && r <= self.length - part.length} =
      self.lastIndexOf(part).runtimeChecked
    def startsWith(self: String, part: String): {r: Boolean with !r || part.length <= self.length} = self.startsWith(part).runtimeChecked
    def endsWith(self: String, part: String): {r: Boolean with !r || part.length <= self.length} = self.endsWith(part).runtimeChecked
    def +(self: String, that: String): {r: String with r.length == self.length + that.length} = (self + that).runtimeChecked
    def trim(self: String): {r: String with r.length <= self.length} = self.trim.runtimeChecked
    def reverse(self: String): {r: String with r.length == self.length} = self.reverse.runtimeChecked
    def take(self: String, n: Int): {r: String with r.length == (if n <= 0 then 0 else if n < self.length then n else self.length)} =
      self.take(n).runtimeChecked
    def drop(self: String, n: Int)
        : {r: String with r.length == (if n <= 0 then self.length else if n < self.length then self.length - n else 0)} =
      self.drop(n).runtimeChecked
    def min(self: String with self.nonEmpty): Char = self.min
    def max(self: String with self.nonEmpty): Char = self.max
    def withFilter(self: String, p: Char => Boolean): StringOps.WithFilter & Seq[{c: Char with p(c)}] = self.withFilter(p).asInstanceOf
    def toCharArray(self: String): {r: Array[Char] with r.length == self.length} = self.toCharArray.runtimeChecked
    def indices(self: String): {r: Range with r.start == 0 && r.end == self.length && r.step == 1 && !r.isInclusive} =
      self.indices.runtimeChecked

  object Arrays:
    def allocate(size: Int with size >= 0): {r: Array[Int] with r.length == size} = new Array[Int](size).runtimeChecked
    def newArray[A](self: ClassTag[A], size: Int with size >= 0): {r: Array[A] with r.length == size} = self.newArray(size).runtimeChecked
    def apply[A](self: Array[A], index: Int with 0 <= index && index < self.length): A = self(index)
    def update[A](self: Array[A], index: Int with 0 <= index && index < self.length, elem: A): Unit = self(index) = elem
    def clone[A](self: Array[A]): {r: Array[A] with r.length == self.length} = self.clone().runtimeChecked
    @pure def size[A](self: Array[A]): {r: Int with r == self.length} = self.size.runtimeChecked
    @pure def isEmpty[A](self: Array[A]): {r: Boolean with r == (self.length == 0)} = self.isEmpty.runtimeChecked
    @pure def nonEmpty[A](self: Array[A]): {r: Boolean with r == (self.length != 0)} = self.nonEmpty.runtimeChecked
    @pure def indices[A](self: Array[A]): {r: Range with r.start == 0 && r.end == self.length && r.step == 1 && !r.isInclusive} =
      self.indices.runtimeChecked
    def head[A](self: Array[A] with self.nonEmpty): A = self.head
    def last[A](self: Array[A] with self.nonEmpty): A = self.last
    def tail[A](self: Array[A] with self.nonEmpty): {r: Array[A] with r.length == self.length - 1} = self.tail.runtimeChecked
    def init[A](self: Array[A] with self.nonEmpty): {r: Array[A] with r.length == self.length - 1} = self.init.runtimeChecked
    def min(self: Array[Int] with self.nonEmpty): Int = self.min
    def max(self: Array[Int] with self.nonEmpty): Int = self.max
    def reduce(self: Array[Int] with self.nonEmpty, op: (Int, Int) => Int): Int = self.reduce[Int](op)
    def map[A, B](self: Array[A], f: A => B)(using ClassTag[B]): {r: Array[B] with r.length == self.length} = self.map[B](f).runtimeChecked
    def filter[A](self: Array[A], p: A => Boolean): {r: Array[A] with r.length <= self.length} = self.filter(p).runtimeChecked
    def reverse[A](self: Array[A]): {r: Array[A] with r.length == self.length} = self.reverse.runtimeChecked
    def sorted(self: Array[Int]): {r: Array[Int] with r.length == self.length} = self.sorted.runtimeChecked
    def take[A](self: Array[A], n: Int)
        : {r: Array[A] with r.length == (if n <= 0 then 0 else if n < self.length then n else self.length)} =
      self.take(n).runtimeChecked
    def drop[A](self: Array[A], n: Int)
        : {r: Array[A] with r.length == (if n <= 0 then self.length else if n < self.length then self.length - n else 0)} =
      self.drop(n).runtimeChecked
    def slice[A](self: Array[A], from: Int, until: Int)
        : {r: Array[A] with from < 0 || until < from || until > self.length || r.length == until - from} =
      self.slice(from, until).runtimeChecked
    def indexOf[A](self: Array[A], elem: A): {r: Int with -1 <= r && r < self.length} = self.indexOf(elem).runtimeChecked
    def indexWhere[A](self: Array[A], p: A => Boolean): {r: Int with -1 <= r && r < self.length} = self.indexWhere(p).runtimeChecked
    def minBy[A](self: Array[A] with self.nonEmpty, f: A => Int): A = self.minBy(f)
    def maxBy[A](self: Array[A] with self.nonEmpty, f: A => Int): A = self.maxBy(f)
    def reduceLeft[A](self: Array[A] with self.nonEmpty, op: (A, A) => A): A = self.reduceLeft[A](op)
    def reduceRight[A](self: Array[A] with self.nonEmpty, op: (A, A) => A): A = self.reduceRight[A](op)
    def ++[A](self: Array[A], that: Array[A])(using ClassTag[A]): {r: Array[A] with r.length == self.length + that.length} =
      (self ++ that).runtimeChecked
    def :+[A](self: Array[A], elem: A)(using ClassTag[A]): {r: Array[A] with r.length == self.length + 1} = (self :+ elem).runtimeChecked
    def foreach[A, U](self: Array[A], f: A => U): Unit = self.foreach[U](f)
    def withFilter[A](self: Array[A], p: A => Boolean): ArrayOps.WithFilter[{x: A with p(x)}] = self.withFilter(p).asInstanceOf
    def zipWithIndex[A](self: Array[A]): {r: Array[(A, {i: Int with 0 <= i && i < self.length})] with r.length == self.length} =
      self.zipWithIndex.asInstanceOf[Array[(A, {i: Int with 0 <= i && i < self.length})]].runtimeChecked
    def toList[A](self: Array[A]): {r: List[A] with r.length == self.length} = self.toList.runtimeChecked
    def toVector[A](self: Array[A]): {r: Vector[A] with r.length == self.length} = self.toVector.runtimeChecked

  object NewArrays:
    def empty[A]()(using ClassTag[A]): {r: Array[A] with r.length == 0} = Array.empty[A].runtimeChecked
    def apply[A](elems: Seq[A])(using ClassTag[A]): {r: Array[A] with r.length == elems.length} = Array[A](elems*).runtimeChecked
    def ofDim[A](size: Int with size >= 0)(using ClassTag[A]): {r: Array[A] with r.length == size} = Array.ofDim[A](size).runtimeChecked
    def ofDim[A](size: Int with size >= 0, width: Int with width >= 0)(using ClassTag[A])
        : {r: Array[{row: Array[A] with row.length == width}] with r.length == size} =
      Array.ofDim[A](size, width).asInstanceOf[Array[{row: Array[A] with row.length == width}]].runtimeChecked
    def fill[A](n: Int, elem: => A)(using ClassTag[A]): {r: Array[A] with r.length == (if n < 0 then 0 else n)} =
      Array.fill[A](n)(elem).runtimeChecked
    def fill[A](n: Int, width: Int, elem: => A)(using ClassTag[A])
        : {r: Array[{row: Array[A] with row.length == (if width < 0 then 0 else width)}] with r.length == (if n < 0 then 0 else n)} =
      Array.fill[A](n, width)(elem).asInstanceOf[Array[{row: Array[A] with row.length == (if width < 0 then 0 else width)}]].runtimeChecked
    def tabulate[A](n: Int, f: {i: Int with 0 <= i && i < n} => A)(using ClassTag[A])
        : {r: Array[A] with r.length == (if n < 0 then 0 else n)} =
      Array.tabulate[A](n)(i => f(i.runtimeChecked)).runtimeChecked
    def tabulate[A](n: Int, width: Int, f: ({i: Int with 0 <= i && i < n}, {j: Int with 0 <= j && j < width}) => A)(using ClassTag[A])
        : {r: Array[{row: Array[A] with row.length == (if width < 0 then 0 else width)}] with r.length == (if n < 0 then 0 else n)} =
      Array
        .tabulate[A](n, width)((i, j) => f(i.runtimeChecked, j.runtimeChecked))
        .asInstanceOf[Array[{row: Array[A] with row.length == (if width < 0 then 0 else width)}]]
        .runtimeChecked

  object Iterables:
    @pure def size[A](self: immutable.Iterable[A]): {r: Int with r >= 0} = self.size.runtimeChecked
    @pure def isEmpty[A](self: immutable.Iterable[A]): {r: Boolean with r == (self.size == 0)} = self.isEmpty.runtimeChecked
    @pure def nonEmpty[A](self: immutable.Iterable[A]): {r: Boolean with r == (self.size != 0)} = self.nonEmpty.runtimeChecked
    @pure def head[A](self: immutable.Iterable[A] with self.nonEmpty): A = self.head
    @pure def last[A](self: immutable.Iterable[A] with self.nonEmpty): A = self.last
    def min[A, B >: A](self: immutable.Iterable[A] with self.nonEmpty, order: Ordering[B]): A = self.min[B](using order)
    def max[A, B >: A](self: immutable.Iterable[A] with self.nonEmpty, order: Ordering[B]): A = self.max[B](using order)
    def minBy[A, B](self: immutable.Iterable[A] with self.nonEmpty, f: A => B, order: Ordering[B]): A = self.minBy[B](f)(using order)
    def maxBy[A, B](self: immutable.Iterable[A] with self.nonEmpty, f: A => B, order: Ordering[B]): A = self.maxBy[B](f)(using order)
    def reduce[A, B >: A](self: immutable.Iterable[A] with self.nonEmpty, op: (B, B) => B): B = self.reduce[B](op)
    def reduceLeft[A, B >: A](self: immutable.Iterable[A] with self.nonEmpty, op: (B, A) => B): B = self.reduceLeft[B](op)
    def reduceRight[A, B >: A](self: immutable.Iterable[A] with self.nonEmpty, op: (A, B) => B): B = self.reduceRight[B](op)
    def foreach[A, U](self: immutable.Iterable[A], f: A => U): Unit = self.foreach[U](f)
    @pure def forall[A](self: immutable.Iterable[A], p: A => Boolean): {r: Boolean with r || self.size > 0} = self.forall(p).runtimeChecked
    @pure def exists[A](self: immutable.Iterable[A], p: A => Boolean): {r: Boolean with !r || self.size > 0} = self.exists(p).runtimeChecked
    @pure def count[A](self: immutable.Iterable[A], p: A => Boolean): {r: Int with 0 <= r && r <= self.size} = self.count(p).runtimeChecked
    @pure def find[A](self: immutable.Iterable[A], p: A => Boolean): Option[A] = self.find(p)
    @pure def foldLeft[A, B](self: immutable.Iterable[A], zero: B, op: (B, A) => B): B = self.foldLeft[B](zero)(op)
    @pure def toList[A](self: immutable.Iterable[A]): {r: List[A] with r.length == self.size} = self.toList.runtimeChecked
    @pure def toVector[A](self: immutable.Iterable[A]): {r: Vector[A] with r.length == self.size} = self.toVector.runtimeChecked
    def toArray[A, B >: A](self: immutable.Iterable[A])(using ClassTag[B]): {r: Array[B] with r.length == self.size} =
      self.toArray[B].runtimeChecked
    def withFilter[A](self: immutable.Iterable[A], p: A => Boolean): WithFilter[{x: A with p(x)}, immutable.Iterable] =
      self.withFilter(p).asInstanceOf[WithFilter[{x: A with p(x)}, immutable.Iterable]]

  object Guards:
    def foreach[A, U](self: WithFilter[A, Seq], f: A => U): Unit = self.foreach[U](f)
    def map[A, B](self: WithFilter[A, Seq], f: A => B): Seq[B] = self.map[B](f)
    def flatMap[A, B](self: WithFilter[A, Seq], f: A => IterableOnce[B]): Seq[B] = self.flatMap[B](f)
    def withFilter[A](self: WithFilter[A, Seq], p: A => Boolean): WithFilter[{x: A with p(x)}, Seq] =
      self.withFilter(p).asInstanceOf[WithFilter[{x: A with p(x)}, Seq]]

  object ArrayGuards:
    def foreach[A, U](self: ArrayOps.WithFilter[A], f: A => U): Unit = self.foreach[U](f)
    def map[A, B](self: ArrayOps.WithFilter[A], f: A => B)(using ClassTag[B]): Array[B] = self.map[B](f)
    def withFilter[A](self: ArrayOps.WithFilter[A], p: A => Boolean): ArrayOps.WithFilter[{x: A with p(x)}] = self.withFilter(p).asInstanceOf

  object StringGuards:
    def foreach[A, U](self: StringOps.WithFilter, f: A => U): Unit = self.foreach[U](c => f(c.asInstanceOf[A]))

  object ImmutableArrays:
    def apply[A](array: IArray[A], index: Int with 0 <= index && index < array.length): A = array(index)

  object Seqs:
    @pure def isDefinedAt[A](self: Seq[A], i: Int): {r: Boolean with r == (0 <= i && i < self.length)} = self.isDefinedAt(i).runtimeChecked
    @pure def length[A](self: Seq[A]): {r: Int with r >= 0} = self.length.runtimeChecked
    @pure def size[A](self: Seq[A]): {r: Int with r == self.length} = self.size.runtimeChecked
    @pure def lengthCompare[A](self: Seq[A], n: Int): {r: Int with (r < 0) == (self.length < n) && (r > 0) == (self.length > n)} =
      self.lengthCompare(n).runtimeChecked
    @pure def headOption[A](self: Seq[A]): {r: Option[A] with r.isEmpty == (self.length == 0)} = self.headOption.runtimeChecked
    @pure def apply[A](self: Seq[A], index: Int with 0 <= index && index < self.length): A = self(index)
    @pure def updated[A, B >: A](self: Seq[A], index: Int with 0 <= index && index < self.length, elem: B)
        : {r: Seq[B] with r.length == self.length} =
      self.updated[B](index, elem).runtimeChecked
    @pure def indices[A](self: Seq[A]): {r: Range with r.start == 0 && r.end == self.length && r.step == 1 && !r.isInclusive} =
      self.indices.runtimeChecked
    @pure def tail[A](self: Seq[A] with self.nonEmpty): {r: Seq[A] with r.length == self.length - 1} = self.tail.runtimeChecked
    @pure def init[A](self: Seq[A] with self.nonEmpty): {r: Seq[A] with r.length == self.length - 1} = self.init.runtimeChecked
    @pure def map[A, B](self: Seq[A], f: A => B): {r: Seq[B] with r.length == self.length} = self.map[B](f).runtimeChecked
    def flatMap[A, B](self: Seq[A], f: A => IterableOnce[B]): Seq[B] = self.flatMap[B](f)
    @pure def reverse[A](self: Seq[A]): {r: Seq[A] with r.length == self.length} = self.reverse.runtimeChecked
    def sorted[A, B >: A](self: Seq[A], order: Ordering[B]): {r: Seq[A] with r.length == self.length} =
      self.sorted[B](using order).runtimeChecked
    def sortBy[A, B](self: Seq[A], f: A => B, order: Ordering[B]): {r: Seq[A] with r.length == self.length} =
      self.sortBy[B](f)(using order).runtimeChecked
    def sortWith[A](self: Seq[A], lt: (A, A) => Boolean): {r: Seq[A] with r.length == self.length} = self.sortWith(lt).runtimeChecked
    def distinct[A](self: Seq[A]): {r: Seq[A] with r.length <= self.length && (r.length == 0) == (self.length == 0)} =
      self.distinct.runtimeChecked
    @pure def filter[A](self: Seq[A], p: A => Boolean): {r: Seq[{x: A with p(x)}] with r.length <= self.length} =
      self.filter(p).asInstanceOf[Seq[{x: A with p(x)}]].runtimeChecked
    @pure def filterNot[A](self: Seq[A], p: A => Boolean): {r: Seq[A] with r.length <= self.length} = self.filterNot(p).runtimeChecked
    @pure def takeWhile[A](self: Seq[A], p: A => Boolean): {r: Seq[A] with r.length <= self.length} = self.takeWhile(p).runtimeChecked
    @pure def dropWhile[A](self: Seq[A], p: A => Boolean): {r: Seq[A] with r.length <= self.length} = self.dropWhile(p).runtimeChecked
    @pure def take[A](self: Seq[A], n: Int)
        : {r: Seq[A] with r.length == (if n <= 0 then 0 else if n < self.length then n else self.length)} =
      self.take(n).runtimeChecked
    @pure def drop[A](self: Seq[A], n: Int)
        : {r: Seq[A] with r.length == (if n <= 0 then self.length else if n < self.length then self.length - n else 0)} =
      self.drop(n).runtimeChecked
    @pure def takeRight[A](self: Seq[A], n: Int): {r: Seq[A] with r.length == self.take(n).length} = self.takeRight(n).runtimeChecked
    @pure def dropRight[A](self: Seq[A], n: Int): {r: Seq[A] with r.length == self.drop(n).length} = self.dropRight(n).runtimeChecked
    @pure def splitAt[A](self: Seq[A], n: Int)
        : {r: (Seq[A], Seq[A]) with r._1.length == self.take(n).length && r._2.length == self.drop(n).length} =
      self.splitAt(n).runtimeChecked
    @pure def slice[A](self: Seq[A], from: Int, until: Int)
        : {r: Seq[A] with from < 0 || until < from || until > self.length || r.length == until - from} =
      self.slice(from, until).runtimeChecked
    def zip[A, B](self: Seq[A], that: Seq[B]): {r: Seq[(A, B)] with r.length == (if self.length <= that.length then self.length else that.length)} =
      self.zip[B](that).runtimeChecked
    @pure def zipWithIndex[A](self: Seq[A]): {r: Seq[(A, {i: Int with 0 <= i && i < self.length})] with r.length == self.length} =
      self.zipWithIndex.asInstanceOf[Seq[(A, {i: Int with 0 <= i && i < self.length})]].runtimeChecked
    def ++[A, B >: A](self: Seq[A], that: Seq[B]): {r: Seq[B] with r.length == self.length + that.length} = self.++[B](that).runtimeChecked
    def concat[A, B >: A](self: Seq[A], that: Seq[B]): {r: Seq[B] with r.length == self.length + that.length} =
      self.concat[B](that).runtimeChecked
    @pure def :+[A, B >: A](self: Seq[A], elem: B): {r: Seq[B] with r.length == self.length + 1} = self.:+[B](elem).runtimeChecked
    @pure def +:[A, B >: A](self: Seq[A], elem: B): {r: Seq[B] with r.length == self.length + 1} = self.+:[B](elem).runtimeChecked
    @pure def appended[A, B >: A](self: Seq[A], elem: B): {r: Seq[B] with r.length == self.length + 1} = self.appended[B](elem).runtimeChecked
    @pure def prepended[A, B >: A](self: Seq[A], elem: B): {r: Seq[B] with r.length == self.length + 1} = self.prepended[B](elem).runtimeChecked
    def contains[A, B >: A](self: Seq[A], elem: B): {r: Boolean with !r || self.length > 0} = self.contains[B](elem).runtimeChecked
    def indexOf[A, B >: A](self: Seq[A], elem: B): {r: Int with -1 <= r && r < self.length} = self.indexOf[B](elem).runtimeChecked
    def indexWhere[A](self: Seq[A], p: A => Boolean): {r: Int with -1 <= r && r < self.length} = self.indexWhere(p).runtimeChecked

  object NewSeqs:
    def unapplySeq[A](self: SeqFactory[Seq], xs: Seq[A]): {r: Some[Seq[A]] with r.value.length == xs.length} =
      self.unapplySeq[A](xs).runtimeChecked
    @pure def empty[A](self: SeqFactory[Seq]): {r: Seq[A] with r.length == 0} = self.empty[A].runtimeChecked
    def apply[A](self: SeqFactory[Seq], elems: Seq[A]): {r: Seq[A] with r.length == elems.length} = self[A](elems*).runtimeChecked
    def fill[A](self: SeqFactory[Seq], n: Int, elem: => A): {r: Seq[A] with r.length == (if n < 0 then 0 else n)} =
      self.fill[A](n)(elem).runtimeChecked
    def fill[A](self: SeqFactory[Seq], n: Int, width: Int, elem: => A)
        : {r: Seq[{row: Seq[A] with row.length == (if width < 0 then 0 else width)}] with r.length == (if n < 0 then 0 else n)} =
      self.fill[A](n, width)(elem).asInstanceOf[Seq[{row: Seq[A] with row.length == (if width < 0 then 0 else width)}]].runtimeChecked
    def tabulate[A](self: SeqFactory[Seq], n: Int, f: {i: Int with 0 <= i && i < n} => A): {r: Seq[A] with r.length == (if n < 0 then 0 else n)} =
      self.tabulate[A](n)(i => f(i.runtimeChecked)).runtimeChecked

  object Lists:
    def create[A](head: A, tail: List[A]): {r: List[A] with r.length == tail.length + 1} = new ::[A](head, tail).runtimeChecked
    @pure def length[A](self: List[A]): {r: Int with (r == 0) == (self == Nil)} = self.length.runtimeChecked
    @pure def ::[A, B >: A](self: List[A], elem: B): List[B] = self.::[B](elem)
    @pure def :::[A, B >: A](self: List[A], that: List[B]): {r: List[B] with r.length == that.length + self.length} =
      self.:::[B](that).runtimeChecked

  object Ranges:
    def until(self: Int, end: Int): {r: Range with r.start == self && r.end == end && r.step == 1 && !r.isInclusive} =
      self.until(end).runtimeChecked
    def until(self: Int, end: Int, step: Int with step != 0): {r: Range with r.start == self && r.end == end && r.step == step && !r.isInclusive} =
      self.until(end, step).runtimeChecked
    def to(self: Int, end: Int): {r: Range with r.start == self && r.end == end && r.step == 1 && r.isInclusive} = self.to(end).runtimeChecked
    def to(self: Int, end: Int, step: Int with step != 0): {r: Range with r.start == self && r.end == end && r.step == step && r.isInclusive} =
      self.to(end, step).runtimeChecked
    def apply(start: Int, end: Int): {r: Range with r.start == start && r.end == end && r.step == 1 && !r.isInclusive} =
      Range(start, end).runtimeChecked
    def by(self: Range, step: Int with step != 0)
        : {r: Range with r.start == self.start && r.end == self.end && r.step == step && r.isInclusive == self.isInclusive} =
      self.by(step).runtimeChecked

    def contains(self: Range, i: Int)
        : {r: Boolean with self.step != 1 || r == (self.start <= i && (i < self.end || self.isInclusive && i == self.end))} =
      self.contains(i).runtimeChecked

    /** The length of a range of consecutive numbers. One that is too long for an `Int` is at least not empty. */
    def length(self: Range): {r: Int with self.step != 1 || (
      if self.end < self.start then r == 0
      else if self.end - self.start < 0 || self.end - self.start == Int.MaxValue && self.isInclusive then r > 0
      else r == self.end - self.start + (if self.isInclusive then 1 else 0)
    )} = self.length.runtimeChecked

    def elements(self: Range): Seq[{i: Int with
      (if self.step > 0 then self.start <= i && i <= self.end else self.end <= i && i <= self.start) && (self.isInclusive || i != self.end)
    }] = self.asInstanceOf
