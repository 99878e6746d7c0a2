def input(): Int = scala.util.Random.nextInt()
def atLeast(floor: Int): {r: Int with r >= floor && r != 0} = (if floor == 0 then 1 else floor)

// In a positive position, the conjuncts that name a local go and the others stay.
def outlived =
  val floor = input()
  List(atLeast(floor))
val nonZero: List[{r: Int with r != 0}] = outlived

// In a negative position, the predicate becomes false.
def demanding =
  val floor = input()
  (n: Int with n >= floor) => n
val refused = demanding(Int.MaxValue) // error

// The skolem of one evaluation is not that of the next.
def each(xs: List[Int]) = xs.map(x => atLeast(x + input()))
val stillNonZero: List[{r: Int with r != 0}] = each(Nil)

// An invariant argument becomes a wildcard, so nothing can be stored.
def cells =
  val floor = input()
  Array[{r: Int with r >= floor && r != 0}](atLeast(floor))
def store(): Unit = cells(0) = 1 // error

// Paths
class Shelf(val size: Int):
  type Slot = {i: Int with 0 <= i && i < size}
  def at(slot: Slot): Int = slot
def own(shelf: Shelf, slot: shelf.Slot): Int = shelf.at(slot)
def foreign(shelf: Shelf, other: Shelf, slot: other.Slot): Int = shelf.at(slot) // error
def alias(shelf: Shelf, same: shelf.type, slot: same.Slot): Int = shelf.at(slot)
