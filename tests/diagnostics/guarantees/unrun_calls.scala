// The type or body of a call that has not run is a fact only if that cannot lead to a contradiction.
def need(n: Int with n > 0): Int = n

def count(n: Int): {r: Int with r == (if n <= 0 then 0 else count(n - 1) + 1)} = if n <= 0 then 0 else count(n - 1) + 1
def returns(n: Int with n <= 0): {r: Int with r == count(n)} = 0

def size(s: String): {r: Int with r >= 0} = s.toInt.runtimeChecked
def satisfiable(s: String): {r: Int with r <= size(s)} = 0

def guard(n: Int): {r: Boolean with r && n > 0} = { require(n > 0); true }
def ran(n: Int): Int = { guard(n); need(n) }
def named(n: Int with guard(n) || true): Int = need(n) // error

def liar(n: Int): Boolean = !liar(n)
def paradox(n: Int with liar(n) || true): Int = need(n) // error

def ping(n: Int): Boolean = !pong(n)
def pong(n: Int): Boolean = ping(n)
def mutual(n: Int with ping(n) || true): Int = need(n) // error

def first[T](xs: List[T]): T = xs.head
type Pos = {v: Int with v > 0}
type Neg = {v: Int with v < 0}
def instances(n: Int with first[Pos](Nil) > first[Neg](Nil) || true): Int = need(n) // error

class Absurd(val n: {v: Int with false})
def absurd(): Option[Absurd] = None
def field(n: Int with absurd().get.n == 0 || true): Int = need(n) // error

object Failing:
  val proof: {v: Int with false} = throw new IllegalStateException
def uninitialized(n: Int with Failing.proof == 0 || true): Int = need(n) // error

def itself(n: Int): {r: Int with itself(n) == itself(n) && n > 0} = n // error

def early(n: Int): Int =
  use()
  require(n > 0)
  def use(): Int = need(n) // error
  0

def inOrder(n: Int): Int =
  require(n > 0)
  def use(): Int = need(n)
  use()

val contrary: Int => Boolean = n => !contrary(n)
def byValue(n: Int with contrary(n) || true): Int = need(n) // error

case class Judge(accepts: Judge => Boolean)
def rejectsItself(judge: Judge): Boolean = !judge.accepts(judge)
val barber: Judge = Judge(judge => rejectsItself(judge))
def bySelfApplication(n: Int with barber.accepts(barber) || rejectsItself(barber)): Int = need(n) // error

def allPositive(ns: List[Int]): Boolean =
  for n <- ns do if n <= 0 then return false
  true
def byEarlyReturn(ns: List[Int]): {r: List[Int] with allPositive(r)} = ns // error
