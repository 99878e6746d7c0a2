// A predicate may call what changes only its own state.
import scala.collection.mutable.ArrayBuffer

def sum(ns: List[Int]): Int =
  var total = 0
  ns.foreach(n => total += n)
  total

def buffered(n: Int): Int =
  val buffer = ArrayBuffer(n)
  buffer += 1
  val cells = new Array[Int](1)
  cells(0) = buffer.size
  cells(0)

def checked(n: Int): Int = if n < 0 then throw new IllegalArgumentException(s"$n") else n
def shouted(s: String): String = s.map(_.toUpper) + "!"

type Fine = {n: Int with sum(List(n)) + buffered(n) + checked(n) > shouted("a").length}

var level: Int = 0
val shared: ArrayBuffer[Int] = ArrayBuffer(1)
val cells: Array[Int] = Array(1)
class Token

def viaLambda(ns: List[Int]): Boolean = ns.exists(_ > level)
def logged(n: Int): Int = { println(n); n }
def token(): Token = Token()

type ReadsVar = {ns: List[Int] with viaLambda(ns)} // error
type Prints = {n: Int with logged(n) > 0} // error
type ReadsBuffer = {n: Int with n < shared.size} // error
type ReadsArray = {n: Int with n < cells(0)} // error
type ReadsClock = {n: Long with n < System.nanoTime()} // error
type MakesObject = {t: Token with t == token()} // error
type ComparesBuffers = {b: ArrayBuffer[Int] with b == shared} // error
type WithinList = {bs: List[ArrayBuffer[Int]] with bs.contains(shared)} // error
type CountsList = {bs: List[ArrayBuffer[Int]] with bs.nonEmpty}
type Consumes = {it: Iterator[Int] with List(1).zip(it).nonEmpty} // error

@scala.annotation.pure
def cores: Int = Runtime.getRuntime.availableProcessors
type Vouched = {n: Int with n <= cores}
