// A function that a predicate names must be pure wherever one is passed for it.
var level: Int = 0

def select(n: Int, accepts: Int => Boolean): Option[{v: Int with accepts(v)}] = if accepts(n) then Some(n) else None
def forwards(n: Int, test: Int => Boolean): Unit = select(n, test) // error
def held(): Unit =
  val even = (n: Int) => n % 2 == 0
  val above = (n: Int) => n > level
  select(1, even)
  select(1, above) // error

def counter(): Int => Boolean =
  var calls = 0
  n => { calls += 1; n > calls }

def stateful(): Unit = select(1, counter()) // error
def defaulted(n: Int, accepts: Int => Boolean = _ > level): Option[{v: Int with accepts(v)}] = None
def usesDefault(): Unit = defaulted(1) // error

class Filter(val accepts: Int => Boolean):
  def pass(n: Int with accepts(n)): Int = n

def filters(): Unit =
  Filter(_ > 0)
  Filter(_ > level) // error

def inBody(accepts: Int => Boolean): Unit =
  val n: {v: Int with accepts(v)} = 1.runtimeChecked // error

trait Gauge:
  def read(): Int

def below(gauge: Gauge, n: Int with n < gauge.read()): Int = n // error
val moving: Gauge = () => { level += 1; level }
