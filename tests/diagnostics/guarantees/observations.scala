// State that shows through a handler, an equality, a text or a wrapped array.
type Pos = {v: Int with v > 0}
type Zero = {v: Int with v == 0}

var level = 0

case class Failed(code: Int) extends Exception
def sorted: Int = try throw Failed(level) catch { case Failed(0) => 0; case _: Failed => 1 }
def complaint: String = if level > 0 then throw IllegalStateException() else "no"
def raised: Int = try throw Exception(complaint) catch { case _: IllegalStateException => 0; case _: Exception => 1 }
def checked(n: Int): Int = { require(n > 0, s"$n at level $level"); n }
def guarded(n: Int): Int = try { require(n > 0, s"$n is too small"); n } catch { case _: Exception => 0 }
def handlers(n: Int): List[Zero] = List(
  sorted - sorted, // error
  raised - raised, // error
  checked(n) - checked(n),
  guarded(n) - guarded(n)
)

class Fickle:
  override def equals(that: Any): Boolean = level > 0
def isWord(x: Any): Int = if x == "word" then 1 else 0
def isNull(x: Any): Int = if x == null then 1 else 0
def words(x: Any): Zero = isWord(x) - isWord(x) // error
def nulls(x: Any): Zero = isNull(x) - isNull(x)

case class Aloof(n: Int):
  override def canEqual(that: Any): Boolean = false
def aloof: Pos = if Aloof(1) == Aloof(1) then 1 else 0 // error

trait Loud:
  override def toString: String = "!" * level
case class Shout(n: Int) extends Loud
def width(shout: Shout): Int = s"$shout".length
def widths(shout: Shout): Zero = width(shout) - width(shout) // error

val cells: Array[Int] = Array(1)
def allCells: Array[Int] = cells
def clear(): Unit = java.util.Arrays.fill(cells, 0)
def indexed(xs: Int*): Zero = xs(0) - xs(0) // error
def mapped(xs: Int*): Zero = List(0).map(xs).sum - List(0).map(xs).sum // error
def appended(xs: Int*): Zero = (List(0) ++ xs).sum - (List(0) ++ xs).sum // error
def counted(xs: Int*): Zero = xs.length - xs.length
def listed(n: Int): Zero = List(n, 1).sum - List(n, 1).sum
def shared: Int = indexed(allCells*)

class Levels extends Iterable[Int]:
  def iterator: Iterator[Int] = Iterator.range(0, level)
def depth: Int = { val levels: Iterable[Int] = new Levels; levels.size }
def copied: Int = List.from(new Levels).length
def depths: Zero = depth - depth // error
def copies: Zero = copied - copied // error
