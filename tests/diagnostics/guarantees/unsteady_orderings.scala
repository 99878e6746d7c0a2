// So is a key in a set whose ordering moves, whatever the type of the set.
import scala.collection.immutable.TreeSet

type Pos = {v: Int with v > 0}
var ticks = 0

def sorted[T: Ordering](items: T*): Set[T] = TreeSet(items*)
val moving: Set[Int] = sorted(1, 2, 3)(using Ordering.by[Int, Int](_ * ticks))

def count(keys: Set[Int]): Int = if keys.contains(1) then 1 else 0
def twice(keys: Set[Int]): Pos = if count(keys) > 0 then { ticks += 1; count(keys) } else 1 // error
def listed(keys: List[Int], key: Int with keys.contains(key)): Int = key
