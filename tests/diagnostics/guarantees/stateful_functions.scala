// Function values whose state or effects are not in plain sight.
import scala.collection.mutable

type Pos = {v: Int with v > 0}
type Zero = {v: Int with v == 0}

var ticks = 0
val tick: Int => Int = _ => { ticks += 1; ticks }
def at(f: Int => Int): {r: Int with r == f(0)} = f(0)

def captured: Int = at({ val k = ticks; (x: Int) => x + k })
def counting: Int = at({ var n = 0; (x: Int) => { n += 1; n } }) // error
def curried(): Zero =
  val counter: Int => Int => Int = _ => { var n = 0; _ => { n += 1; n } }
  val next = counter(0)
  next(0) - next(0) // error

def byName(f: => Int => Int): Int = f(0)
def throughName: Zero = byName(tick) - byName(tick) // error

object Ticker extends (Int => Int => Int):
  def apply(x: Int): Int => Int = tick
def inner(f: Int => Int => Int): Int = f(0)(0)
def throughObject: Zero = inner(Ticker) - inner(Ticker) // error

abstract class Source extends (Int => Int):
  def first: Int = at(this) // error
class Clock extends Source:
  def apply(x: Int): Int = tick(x)

val defaulted: Map[Int, Int] = Map[Int, Int]().withDefault(tick)
def asFunction: Int = at(defaulted) // error
def listAsFunction: Int = at(List(1))
def fallback: Zero = defaulted.default(0) - defaulted.default(0) // error

case class Moody(n: Int) extends Ordered[Moody]:
  def compare(that: Moody): Int = (n - that.n) * ticks
case class Steady(n: Int) extends Ordered[Steady]:
  def compare(that: Steady): Int = n - that.n
def moodiest(xs: List[Moody]): Int = xs.max.n
def steadiest(xs: List[Steady]): Int = xs.max.n
def moody(xs: List[Moody]): Zero = moodiest(xs) - moodiest(xs) // error
def steady(xs: List[Steady]): Zero = steadiest(xs) - steadiest(xs)

def stored(tasks: mutable.Map[Int, Runnable]): Pos =
  var n = 1
  tasks(0) = () => n = 0
  n = 1
  tasks(0).run()
  n // error
