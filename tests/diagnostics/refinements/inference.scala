type Odd = {v: Int with v % 2 != 0}

def longest[T, U <: T](xs: List[U])(using order: Ordering[T]): U = xs.reduce((a, b) => if order.gt(a, b) then a else b)
def odd: Odd = longest(List(1, 3, 5))
def notOdd: Odd = longest(List(1, 4, 5)) // error

def next(n: Odd): Odd = n + 2
def mapped(ns: List[Odd]): List[Odd] = ns.map(next)
def mappedFromAny(ns: List[Int]): List[Odd] = ns.map(next) // error
def folded(ns: List[Int]): Odd = ns.foldLeft(1)((acc, n) => acc + 2 * n)
def foldedWrongly(ns: List[Int]): Odd = ns.foldLeft(1)((acc, n) => acc + n) // error
def guarded(n: Int): Option[Odd] = if n % 2 != 0 then Some(n) else None
def unguarded(n: Int): Option[Odd] = Some(n) // error

// A refinement that was only inferred does not stand in the way of ordinary code.
def total(start: Odd, ns: List[Int]): Int = ns.foldLeft(start)(_ + _)
def largest(ns: List[Odd]): Int = ns.maxBy(next)
def countDown(start: Odd): Int =
  var n = start
  n -= 1
  n

trait Source:
  def draw(bound: Int with bound > 0): {r: Int with r < bound}
object Lowest extends Source:
  def draw(bound: Int with bound > 0) = 0
object Highest extends Source:
  def draw(bound: Int with bound > 0) = bound // error

val odds: List[Odd] = List(1, 3)
val reduced: Odd = odds.reduce((a, b) => if a > b then a else b)
def selfified(ns: List[Int]): {r: Int with r == ns.foldLeft(0)(_ + _)} = ns.foldLeft(0)(_ + _)
