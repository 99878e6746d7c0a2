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

def tests(text: String, number: Option[Int], anything: Any): Int =
  text match
    case _: Int => 1 // error
  number match
    case Some(_: Double) => 2 // error
    case _ => 3
  try anything.isInstanceOf[AnyVal] // error
  catch case _: String => false // error
  0

def formats(name: String, share: Double, count: Int): List[String] = List(
  f"$name%10s $share%.2f%% $count%,d $count%.1f%n",
  f"$name%d", // error
  f"$count%z", // error
  f"$share%.1f% of all", // error
)

def unused(): Unit =
  count // error
  val later = order _ // error
  val empty = Array.empty // error

def comparisons(text: String, number: Option[Int], numbers: List[Int], anything: Any): List[Boolean] = List(
  number == None && numbers == Vector(1L) && anything == text && BigInt(1) == 1 && text != null,
  number == 1, // error
  numbers == None, // error
  number == Some(text), // error
)

class Counter:
  def step: Int = 1
def nested(step: Int): Counter = new Counter:
  def own: Int = this.step
  def either: Int = step // error

class Wheel:
  self: Counter =>
def parts: Any = Wheel() // error
def statics: Any = Math // error
