package completeness

trait Stack[T]:
  def push(value: T): Unit
  def pop(): T
  var limit: Int

class Half extends Stack[String]: // error
  def push(value: String): Unit = ()

object Loose:
  def size: Int // error

val task = new Runnable {} // error

trait Logged extends Stack[Int]:
  abstract override def push(value: Int): Unit = super.push(value)

class Unstacked extends Logged: // error
  def pop(): Int = 0
  var limit: Int = 0

abstract class Named:
  override def toString: String
class Nameless extends Named // error

trait Careless extends Stack[Int]:
  override def push(value: Int): Unit = super.push(value) // error

trait Above { type T >: String }
trait Below { type T <: Int }
class Impossible extends Above, Below // error
