// A field that refinements rest on is set before anything reads it.
type Count = {n: Int with n > 0}

class InOrder:
  val rows: Count = 3
  val columns: Count = rows

class Forward:
  val columns: Count = rows // error
  val rows: Count = 3

class ThroughMethod:
  def width: Count = rows // error
  val columns: Count = width
  val rows: Count = 3

class MethodRunsLater:
  def width: Count = rows
  val rows: Count = 3
  val columns: Count = width

class ThroughLazyVal:
  lazy val width: Count = rows // error
  val columns: Count = width
  val rows: Count = 3

class LazyField:
  val columns: Count = rows
  lazy val rows: Count = 3

class StoredClosure:
  val width: () => Count = () => rows
  val rows: Count = 3

class AppliedClosure:
  val width: () => Count = () => rows // error
  val columns: Count = width()
  val rows: Count = 3

class Variable:
  val columns: Count = rows // error
  var rows: Count = 3

class Unrefined:
  val label: String = "rows: " + rows
  val rows: Int = 3

class NamedByType:
  val used: {n: Int with n < size} = 1 // error
  val size: Int = 5

class Generic[T](value: T):
  val first: T = second // error
  val second: T = value
