// The mistakes of someone new to refinements: one message each, at its place.
type Pos = {v: Int with v > 0}
def double(n: Int): Int = 2 * n
def at(xs: List[Int], i: Int with 0 <= i && i < xs.length): Int = xs(i)
var limit = 10

def unchecked(n: Int): Pos = n // error
def overflows(a: Pos, b: Pos): Pos = a + b // error
def knownByTypeOnly: Pos = double(1) // error
def elements(xs: List[Int]): List[Pos] = xs // error
def unnamedArguments(xs: List[Int]) = at(xs.filter(_ > 0), xs.length - 1) // error
def unnamedResult(n: Int): Int with result > 0 = 1 // error
def mutable(n: Int with n < limit) = n // error
def effectful(n: Int with n < scala.util.Random.nextInt()) = n // error
def erased(x: Any) = x match { case xs: List[Pos] => xs } // error
def notACondition(n: Int with n) = n // error
def placeholder(n: Int with _ > 0) = n // error
def between(n: Int with 0 < n < 10) = n // error
def otherKeyword(n: Int where n > 0) = n // error
type Unnamed = Int with n > 0 // error
