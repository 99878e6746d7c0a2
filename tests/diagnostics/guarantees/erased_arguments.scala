// The JVM keeps no type argument, so code may not guess one and then write through it.
import scala.collection.mutable.{ArrayBuffer, Buffer}
import scala.compiletime.uninitialized
import scala.reflect.ClassTag

type Pos = {v: Int with v > 0}
type Word = {s: String with s.nonEmpty}

class Cell[T](var value: T)
class Slot[T](var value: T)
val twins: List[Any] = List(Cell[Pos](1), Buffer[Pos](1), (n: Pos) => n, Array[Pos](1), Array[Word]("a"), Slot(1))

def guess(x: Any): Unit = x match
  case cell: Cell[Int]         => cell.value = 0 // error
  case cells: List[Cell[Int]]  => cells.head.value = 0 // error
  case items: ArrayBuffer[Int] => items(0) = 0 // error
  case table: Map[Int, Any]    => println(table(0))
  case f: (Int => Int)         => f(0) // error
  case slot: Slot[Int]         => slot.value = 0
  case _                       =>

def look(x: Any): Unit = x match
  case cell: Cell[?]  => println(cell.value)
  case xs: Array[Int] => println(xs.sum + xs(0))
  case _              =>

def update(x: Any): Unit = x match
  case xs: Array[Int]    => xs.mapInPlace(_ => 0) // error
  case xs: Array[Long]   => xs(0) = 0
  case xs: Array[AnyRef] => xs(0) = "" // error
  case _                 =>

def put[T](x: Any, value: T): Unit = x match
  case xs: Array[T] => xs(0) = value // error
  case _            =>

def load[T](from: Array[Int], to: Array[T]): Unit = System.arraycopy(from, 0, to, 0, 1)
def move[T](from: Array[T], to: Array[T]): Unit = System.arraycopy(from, 0, to, 0, 1)
def loaded(to: Array[Pos]): Unit = load(Array(0), to) // error
def moved(to: Array[Pos]): Unit = move(to, to)

val blank = [T] => (tag: ClassTag[T]) => tag.newArray(1) // error

class Lazy[F[_]]:
  var value: F[Int] = uninitialized
type Always[A] = Pos
def unset: Lazy[Always] = Lazy[Always]() // error

final class Ref[T](private var value: T):
  override def equals(other: Any): Boolean = other match
    case that: Ref[T] => that.value == value
    case _            => false
  def reset(other: Any): Unit = other match
    case that: Ref[Int] => that.value = 0 // error
    case _              =>
case class Pair[T](first: T, second: T)
val more: List[Any] = List(Ref[Pos](1), Pair[Pos](1, 2))

def read(x: Any): Unit = x match
  case items: ArrayBuffer[Int] if items.nonEmpty => items.foreach(println)
  case cell: Cell[Int] if { cell.value = 0; true } => // error
  case _: (Int => Int) =>
  case _               =>
