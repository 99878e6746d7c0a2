// options: --safe
// Each partial operation, where it is safe and where it is not.
def ratio(a: Int, b: Int): Int = if b == 0 then 0 else a / b
def remainder(a: Long, b: Long): Long = a % b // error
def real(a: Double, b: Double): Double = a / b
def big(a: BigInt, b: BigInt): BigInt = a / b // error

def ends(xs: List[Int]): Int = if xs.nonEmpty then xs.head + xs.last + xs.max + xs.reduce(_ + _) else xs.min // error
def matched(xs: List[Int]): Int = xs match
  case Nil => 0
  case _   => xs.head + xs.tail.head // error
def literal: Int = List(1, 2, 3)(2) + Vector(1, 2)(1) + Array(1)(0)
def pastLiteral: Int = List(1, 2, 3)(3) // error
def joined(xs: List[Int], ys: List[Int] with ys.nonEmpty): Int = (xs ++ ys).sorted.head
def zipped(xs: Vector[Int] with xs.length == 3, ys: Vector[Int]): Int = xs.zip(ys)(2)._1 // error
def taken(xs: List[Int] with xs.length > 4): Int = xs.drop(2).take(2)(1)
def filled(n: Int with n > 0): Int = Vector.fill(n)(0)(n - 1)

def option(o: Option[Int]): Int = if o.isEmpty then Some(1).get else o.get
def digits(n: Int): Char = "0123456789abcdef".charAt(n & 15)
def fewDigits(n: Int): Char = "0123456789".charAt(n & 15) // error
def suffix(s: String): String = s.substring(s.lastIndexOf('.') + 1)
def draw(xs: Vector[Int] with xs.nonEmpty): Int = xs(scala.util.Random.nextInt(xs.length))
def clamped(a: Array[Int] with a.length > 0, i: Int): Int = a(i.max(0).min(a.length - 1))
def twice(a: Array[Int], i: Int): Unit =
  val old = a(i) // error
  a(i) = old + 1 // error
