// A subclass cannot take away what a constructor has proved.
class Span(val start: Int, val end: Int with end >= start)

class Moved extends Span(0, 1):
  override val start: Int = 5 // error

class Named(override val start: Int) extends Span(start, start)

class Endless extends collection.immutable.Seq[Int]:
  def apply(i: Int): Int = 0
  def length: Int = -1
  def iterator: Iterator[Int] = Iterator.empty

def natural(xs: Seq[Int]): {r: Int with r >= 0} = xs.length // error
def list(xs: List[Int]): {r: Int with r >= 0} = xs.length
