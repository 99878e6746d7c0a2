// What a constructor establishes holds only of an object that has been made.
type Pos = {v: Int with v > 0}

class Size(val n: Int):
  require(n > 0)
def sizeOf(n: Int): Int = Size(n).n
def named(n: Int with sizeOf(n) == sizeOf(n)): Pos = n // error
def made(n: Int): Pos = Size(n).n

case class Count(n: Int):
  val checked: Pos = { require(n > 0); n }
def namedField(n: Int with Count(n).checked == Count(n).checked): Pos = n // error
def madeField(n: Int): Pos = Count(n).checked

// The same goes for what an operation establishes by not throwing.
def itself(n: Int with n != 0): {r: Int with r == n && r != 0} = n
def divided(n: Int): Int = { val inverse = 1 / n; itself(n) }
def floored(n: Int): Int = { val rest = Math.floorMod(1, n); itself(n) }
def namedDivision(n: Int with divided(n) == divided(n)): {r: Int with r != 0} = n // error
def namedFloor(n: Int with floored(n) == floored(n)): {r: Int with r != 0} = n // error
