class Token(val id: Int)
case class Point(x: Int, y: Int)
var setting = 1

def constructs(p: Point with p != Point(0, 0)): Unit = ()
def branches(n: Int with (if n < 0 then n > -5 else n < 5)): Unit = ()
def lambdas(xs: List[Int] with xs.forall(_ > 0)): Unit = ()
def tests(x: Any with !x.isInstanceOf[String]): Unit = ()

def variable(n: Int with n > setting): Unit = () // error
def identity(t: Token with t == Token(1)): Unit = () // error
def delayed(limit: => Int, n: Int with n < limit): Unit = () // error
def matching(n: Int with (n match { case 0 => false; case _ => true })): Unit = () // error
def notBoolean(n: Int with n + 1): Unit = () // error
def later(i: Int with i < n, n: Int): Unit = () // error

trait Named
trait Sized
def intersection(x: Named with Sized): Named & Sized = x
