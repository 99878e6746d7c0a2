// Roundabout ways to an unset field, each beside code that does not get there.
type Count = {n: Int with n > 0}

class Anonymous:
  val task: Runnable = new Runnable:
    def run(): Unit = println(rows) // error
  task.run()
  val rows: Count = 3

class Looped:
  for _ <- 1 to 2 do println(rows) // error
  val rows: Count = 3

class ByDefault:
  def scale(by: Count = rows): Count = by // error
  val columns: Count = scale()
  val rows: Count = 3

class ByLocalMethod:
  val columns: Count =
    def inner: Count = rows // error
    inner
  val rows: Count = 3

class ByInnerObject:
  object Sizes:
    val copy: Count = rows // error
  val columns: Count = Sizes.copy
  val rows: Count = 3

class InnerObjectUnused:
  object Sizes:
    val copy: Count = rows
  val rows: Count = 3

class Walked extends Iterable[Int]:
  def iterator: Iterator[Int] = Iterator(rows) // error
  val total: Int = sum
  val rows: Count = 3

class Tested:
  val fits: Boolean = 3.isInstanceOf[{n: Int with n < size}] // error
  val size: Int = 5

class Patterned:
  val (low, high) = (1, 2)
  val rows: Count = 3
  val columns: Count = rows

object Hooks:
  var hook: () => Count = () => 1
object Late:
  val first: Count = Hooks.hook()
  val rows: Count = 3
def install(): Unit = Hooks.hook = () => Late.rows // error

enum Planet(val order: Count):
  case Mercury extends Planet(1)
  case Venus extends Planet(2)
object Planet:
  val first: Count = Mercury.order

case class Entry(name: String, rank: Count)
object Board:
  val entries: List[Entry] = List(Entry("a", 1), Entry("b", 2)).sortBy(_.rank)
  val names: Map[String, Entry] = entries.map(entry => entry.name -> entry).toMap
  println(s"${entries.head} of $names")
  val limit: Count = 10
  def within: List[Entry] = entries.filter(_.rank < limit)
