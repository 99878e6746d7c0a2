// A wildcard stands for one type in a value, and perhaps for another each time that delayed code runs.
class Slot[T](var content: T)
def pick(): Slot[?] = if scala.util.Random.nextBoolean() then Slot(1) else Slot("one")

def refill[T](slot: Slot[T]): Unit = slot.content = slot.content
def refillByName[T](slot: => Slot[T]): Unit = slot.content = slot.content
def refillBy[T](slot: () => Slot[T]): Unit = slot().content = slot().content

def once = refill(pick())
def eachOnce = List(1, 2).foreach(_ => refill(pick()))
def byName = refillByName(pick()) // error
def byFunction = refillBy(() => pick()) // error
def across(a: Slot[?], b: Slot[?]) = a.content = b.content // error
