// An object that is stored somewhere outlives a constructor that throws.
import scala.collection.mutable.ListBuffer

type Pos = {v: Int with v > 0}

val open: ListBuffer[Any] = ListBuffer()

class Port(text: String):
  open += this // error
  val number: Pos = text.toInt.runtimeChecked

class Late(text: String):
  val number: Pos = text.toInt.runtimeChecked
  open += this

class Fixed:
  open += this
  val number: Pos = 1

class Part(val whole: Whole)
class Whole(text: String):
  val part: Part = Part(this)
  val number: Pos = text.toInt.runtimeChecked

class Refused(val job: Job) extends Exception
class Job(size: Int):
  if size < 0 then throw Refused(this) // error
  val number: Pos = 1

def attempt(): Boolean = scala.util.Try(Port("none")).isSuccess
