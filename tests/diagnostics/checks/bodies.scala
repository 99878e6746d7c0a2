package bodies

import scala.annotation.tailrec

def order: Int =
  def even(n: Int): Boolean = n == 0 || odd(n - 1)
  def odd(n: Int): Boolean = n != 0 && even(n - 1)
  val early = late // error
  val late: Int = 1
  println(total) // error
  val step = 2
  def total: Int = step
  lazy val ahead: Int = behind
  lazy val behind: Int = 1
  early

@tailrec def count(n: Int, sum: Int): Int = n match
  case 0 => sum
  case _ => if n < 0 then return count(-n, sum) else count(n - 1, sum + 1)

@tailrec def all(xs: List[Boolean]): Boolean = xs.isEmpty || xs.head && all(xs.tail)

@tailrec def factorial(n: Int): Int = if n == 0 then 1 else n * factorial(n - 1) // error

@tailrec def constant: Int = 1 // error

class Open:
  @tailrec def loop(n: Int): Int = loop(n) // error
