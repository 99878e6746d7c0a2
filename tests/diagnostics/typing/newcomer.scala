// The mistakes of someone new to Scala: one message each, at its place.
class Person(name: String)
case class Point(x: Int, y: Int)
trait Shape { def area: Double }
def add(a: Int, b: Int): Int = a + b
val numbers = List(1, 2, 3)

def misspelt = numbers.lenght // error
def unknown = nubmers.head // error
def reassigned(): Unit = numbers = Nil // error
def tooFew = add(1) // error
def tooMany = add(1, 2, 3) // error
def hidden(p: Person) = p.name // error
def unwrapped: Int = numbers.headOption // error
def noElse(n: Int): Int = if n > 0 then 1 // error
def noYield: List[Int] = for n <- numbers do n * 2 // error
def wrongElement: List[String] = numbers.map(_ + 1) // error
def mixedFor = for a <- Option(1); b <- numbers yield a + b // error
def truthy(n: Int) = if n then 1 else 0 // error
def narrowing: Int = 1.5 // error
def unordered = List(Point(1, 2)).sorted // error
def untyped = (x => x) // error
def ofTrait = new Shape // error
def bareList(xs: List): Int = 0 // error
def wrongPattern(p: Point) = p match { case Point(x) => x } // error
def generic[T](x: T) = x + 1 // error
def emptyStart = numbers.foldLeft(Nil)((all, n) => n :: all) // error
def bracketed = numbers[0] // error
def changed(): Unit = numbers(0) = 1 // error
def assigned(n: Int) = if n = 3 then 1 else 0 // error
def assignedVar = { var n = 0; while n = 3 do n += 1 } // error
def chained(n: Int) = 0 < n < 10 // error
def ternary(n: Int): Int = (n > 0) ? 1 // error
def optional = numbers.headOption + 1 // error
def compared[T](a: T, b: T) = a < b // error
def unimported = ArrayBuffer(1) // error
def unimportedPackage = mutable.Map(1 -> 2) // error
def broken(): Unit = while true do break // error
def oneList = numbers.foldLeft(0, (a, b) => a + b) // error
def called = numbers.size() // error
enum Suit { case Hearts, Spades }
def unqualified(s: Suit) = s match { case Hearts => 1; case Suit.Spades => 2 } // error
