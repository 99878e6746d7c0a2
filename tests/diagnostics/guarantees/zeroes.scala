// A new array or an uninitialized field holds zero, through generic code too.
import scala.compiletime.uninitialized
import scala.reflect.ClassTag

type Pos = {v: Int with v > 0}
type Nat = {v: Int with v >= 0}
type Word = {s: String with s.length >= 0}

def blank[T: ClassTag](n: Int): Array[T] = new Array[T](n)
def relayed[T: ClassTag](n: Int): Array[T] = blank[T](n)
def filled[T: ClassTag](n: Int, value: T): Array[T] = Array.fill(n)(value)

class Slot[T]:
  var content: T = uninitialized

class Counter:
  var zero: Nat = uninitialized
  var one: Pos = uninitialized // error

def arrays(): Unit =
  new Array[Word](1) // error
  Array.ofDim[Nat](2, 2)
  Array.ofDim[Pos](2, 2) // error
  Array.copyOf(Array[Pos](1), 2) // error
  relayed[Nat](1)
  relayed[Pos](1) // error
  filled[Pos](1, 1)
  Slot[Nat]()
  Slot[Pos]() // error

trait Store:
  type Item
  var item: Item = uninitialized

object Positives extends Store:
  type Item = Pos // error
