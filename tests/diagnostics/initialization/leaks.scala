// Once `this` is handed out, any reference may be the unfinished object.
type Count = {n: Int with n > 0}

def rowsOf(grid: Leaks): Count = grid.rows // error
class Leaks:
  val columns: Count = rowsOf(this)
  val rows: Count = 3

class Cell(val owner: Stores)
class Stores:
  val cell: Cell = Cell(this)
  val rows: Count = 3

class Node(parent: Node | Null, other: Stores):
  val self: Node = this
  val rows: Count = other.rows

class Calls(hook: Calls => Count):
  val columns: Count = hook(this)
  val rows: Count = 3
def make(): Calls = Calls(it => it.rows) // error

class Prints:
  println(this)
  val rows: Count = 3
  override def toString: String = "rows: " + rows // error

class Outer:
  class Inner:
    val copy: Count = rows // error
  val inner: Inner = Inner()
  val rows: Count = 3
