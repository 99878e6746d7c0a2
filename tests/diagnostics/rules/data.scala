type Digit = {v: Int with 0 <= v && v < 10}
type Small = {v: Int with 0 <= v && v < 100}
case class Window(from: Int, to: Int with from <= to)

// T-Pair
def point(at: Int): Window = Window(at, at)
def backwards(at: Int with at > 0): Window = Window(at, 0) // error
def asTuple(at: Int): {p: (Int, Int) with p._1 <= p._2} = (at, at)
def asBadTuple(at: Int with at > 0): {p: (Int, Int) with p._1 <= p._2} = (at, 0) // error

// T-MatchPair
def reopen(w: Window): Window = w match
  case Window(from, to) => Window(from, to)
def flipped(w: Window): Window = w match
  case Window(from, to) => Window(to, from) // error

// S-Sigma
def pairUp(p: (Digit, Digit)): (Small, Int) = p
def pairDown(p: (Digit, Small)): (Digit, Digit) = p // error
def loosen(p: (Int, Int) with p._1 < p._2): {q: (Int, Int) with q._1 <= q._2} = p
def tighten(p: (Int, Int) with p._1 <= p._2): {q: (Int, Int) with q._1 < q._2} = p // error

// T-Inl
val left: Either[Digit, String] = Left(9)
val badLeft: Either[Digit, String] = Left(10) // error

// T-Inr
val right: Either[String, Digit] = Right(0)
val badRight: Either[String, Digit] = Right(-1) // error

// T-MatchSum
def either(e: Either[Digit, Small]): Small = e match
  case Left(digit)  => digit * 10
  case Right(small) => small
def neither(e: Either[Digit, Small]): Small = e match
  case Left(digit)  => digit
  case Right(small) => small * 10 // error
def remembered(e: Either[Int, Int] with e != Left(0)): {r: Int with r != 0} = e match
  case Left(n)  => n
  case Right(n) => n // error
