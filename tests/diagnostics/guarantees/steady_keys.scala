// State that no lookup runs leaves sets and maps pure.
import scala.collection.immutable.TreeSet
import scala.collection.mutable

type Pos = {v: Int with v > 0}
var ticks = 0

def sorted[T: Ordering](items: T*): Set[T] = TreeSet(items*)
val numbers: Set[Int] = sorted(1, 2, 3)
val queue = mutable.PriorityQueue.empty[Int](using Ordering.by[Int, Int](_ * ticks))

class Cell(var value: Int):
  override def equals(other: Any): Boolean = other match { case cell: Cell => cell.value == value; case _ => false }
  override def hashCode: Int = value

def count(keys: Set[(Int, Int)]): Int = if keys.contains((1, 2)) then 1 else 0
def twice(keys: Set[(Int, Int)]): Pos = if count(keys) > 0 then { ticks += 1; count(keys) } else 1
def never(keys: Set[(Int, Int)]): Pos = count(keys) // error
