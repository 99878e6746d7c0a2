// An obligation that fails teaches nothing, so the next one is reported too, and nothing else is.
type Pos = {v: Int with v > 0}
def same(n: Pos): {r: Int with r == n && r > 0} = n

def twice(n: Int): Unit =
  val first: Pos = n // error
  val second: Pos = n // error
  val fine: Pos = first

def throughResult(n: Int): Unit =
  val result = same(n) // error
  val fine: Pos = result
  same(n) // error

def contradiction(n: Int): Unit =
  same(-1) // error
  same(n) // error

def cast(n: Int): Unit =
  val forced = (-1).asInstanceOf[Pos]
  same(n) // error

def misspelt(n: Int): Unit =
  if isLarge(n) then same(n) // error

val mistyped: Int = () // error
val afterwards: Pos = 0 // error
