// A run-time test cannot be the reason for a refinement that it cannot see.
type Pos = {v: Int with v > 0}

def inArgument(value: Any): Boolean = value.isInstanceOf[Option[Pos]] // error
def known(xs: Seq[Pos]): Int = xs match
  case list: List[Pos] => list.length
  case _               => 0
def inResult(f: Any): Int = f match
  case g: (Int => Pos) => g(0) // error
  case _               => 0
def forgets(cells: Array[Pos]): Unit = (cells: Array[Pos] | String) match
  case plain: Array[Int] => plain(0) = 0 // error
  case _                 => ()
def widensInput(f: Pos => Int): Int = f match
  case g: (Int => Int) => g(0) // error
def component(pair: (Any, Any)): Int = pair match
  case (n: Pos, _) => n
  case _           => 0

def cast[T](value: Any): Option[T] = value match
  case it: T @unchecked => Some(it)
  case _                => None
def tagged[T: reflect.ClassTag](values: List[Any]): List[T] = values.collect { case it: T => it }
def head[T](values: Seq[T]): Option[T] = values match
  case list: List[T] => list.headOption
  case _             => None

def generic(): Unit =
  cast[Int](-1)
  cast[Pos](-1) // error
  tagged[Pos](List(-1)) // error
  head[Pos](List(1))

def fromAnotherRun(k: Int, earlier: Any): {r: Int with r == k} =
  class Kept(val n: Int with n == k)
  earlier match
    case kept: Kept => kept.n // error
    case _          => k

def byDefinition(k: Int, earlier: Any): {r: Int with r == k} =
  case class Copy(tag: Int):
    val n: Int = k
  earlier match
    case copy: Copy => copy.n // error
    case _          => k
