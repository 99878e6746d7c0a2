// A case knows its pattern, its guard, and that no earlier case applied.
sealed trait Shape
final case class Square(side: Int with side > 0) extends Shape
final case class Line(length: Int) extends Shape
case object Dot extends Shape

def need(n: Int with n > 0): Int = n
def notDot(shape: Shape with shape != Dot): Unit = ()

def fields(shape: Shape): Int = shape match
  case Square(side)               => need(side)
  case Line(length) if length > 0 => need(length)
  case Line(length)               => need(length) // error
  case Dot                        => 0

def earlier(shape: Shape): Unit = shape match
  case Dot => ()
  case _   => notDot(shape)

def later(shape: Shape): Unit = shape match
  case Line(_) => notDot(shape)
  case _       => notDot(shape) // error

def alternatives(n: Int): Int = n match
  case 1 | 2 | 3 => need(n)
  case 0 | 4     => need(n) // error
  case _         => 0

def pairs(a: Int, b: Int): Int = (a, b) match
  case (0, _)          => 0
  case (x, y) if x > y => if y >= 0 then need(a) else need(a) // error
  case _               => 0

def tested(value: Any): Int = value match
  case n: {v: Int with v > 5} => need(n)
  case n: Int                 => need(n) // error
  case _                      => 0

def union(value: {v: Int with v > 0} | String): Int = value match
  case n: Int    => need(n)
  case s: String => need(s.length) // error

enum Coin:
  case Heads, Tails

def other(coin: Coin with coin != Coin.Heads): {r: Coin with r == Coin.Tails} = coin
