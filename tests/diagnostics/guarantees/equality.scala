// `==` lets one value stand for another only where nothing can tell equal values apart.
case class Point(x: Int, y: Int)
case class Reading(value: Double, count: Int)
case class Tagged(name: String)(val tag: Int)
var issued: Int = 0
case class Ticket(seat: Int):
  val serial: Int = { issued += 1; issued }

def points(a: Point, b: Point with a == b): {r: Int with r == a.x} = b.x
def rebuilt(a: Point): {r: Point with r == a} = Point(a.x, a.y)
def counts(a: Reading, b: Reading with a == b): {r: Int with r == a.count} = b.count

def sign(reading: Reading): Boolean = 1.0 / reading.value > 0.0
def zeroes(a: Reading, b: Reading with a == b): {r: Boolean with r == sign(a)} = sign(b) // error
def notANumber(x: Double): {r: Double with r == x} = x // error
def tags(a: Tagged, b: Tagged with a == b): {r: Int with r == a.tag} = b.tag // error
def serials(a: Ticket, b: Ticket with a == b): {r: Int with r == a.serial} = b.serial // error

def isList(xs: Seq[Int]): Boolean = xs.isInstanceOf[List[?]]
def kinds(a: Seq[Int], b: Seq[Int] with a == b): {r: Boolean with r == isList(a)} = isList(b) // error
def lists(a: List[Int], b: List[Int] with a == b): {r: Int with r == a.length} = b.length

def text(value: Any): Boolean = value.isInstanceOf[Int]
def boxes: {r: Boolean with r == text(97)} = text('a') // error

def identity[T](x: T): {r: T with r == x} = x
def chained[T](x: T): {r: T with r == x} = identity(identity(x))
def afterNaN(n: Int): {r: Int with r > 0} = { identity(Double.NaN); n } // error

def references(n: Int): {r: Int with r > 0} = if Point(1, 2) eq Point(1, 2) then 1 else n // error
def closures(n: Int): {r: Int with r > 0} = if ((x: Int) => x) == ((x: Int) => x) then 1 else n // error
def nulls(s: String): {r: String with r != null} = s // error
