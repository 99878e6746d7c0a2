// What the generated programs share. It is built with `--safe` too.
package support

class Cell(var n: Int, val fixed: Int):
  def next(): Int = { n -= 1; n }
  def current: Int = n

case class Span(lo: Int, hi: Int with hi >= lo)

class Policy:
  val floor: Int = 1
  def allows(n: Int): Boolean = n > 0

class Lax extends Policy:
  override val floor: Int = -1
  override def allows(n: Int): Boolean = true

def half(n: Int): Int = n / 2
def larger(x: Int, y: Int): {r: Int with r >= x && r >= y} = if x > y then x else y

/** Runs a program on each pair of telling numbers, and prints a digest of its results and the exceptions it threw. */
def exercise(seed: Long, program: (Int, Int) => Int): Unit =
  val inputs = List(Int.MinValue, -2, -1, 0, 1, 2, 3, 7, Int.MaxValue - 1, Int.MaxValue)
  var digest = 0
  var thrown = List.empty[String]
  for a <- inputs; b <- inputs do
    try digest = digest * 31 + program(a, b)
    catch
      case e: RuntimeException =>
        val name = e.getClass.getSimpleName
        digest = digest * 31 + name.hashCode
        if e.isInstanceOf[IllegalArgumentException] then digest += e.getMessage.hashCode
        if !thrown.contains(name) then thrown = name :: thrown
  println("p" + seed + " " + digest + " " + thrown.mkString(" "))
