// Rules of inference and resolution that decide what a program prints.
trait Limits:
  val low: Int = 0
  val high: Int = 0
  val seenEarly: String = s"$low..$high"

object Constant extends Limits:
  override final val low = high - 5
  override final val high = 9

def shown[A >: Any](items: A*): String = items.mkString(" ")

class Stack(val items: List[Int]):
  def ::(n: Int): Stack = Stack(n :: items)
  def top: Int = items match
    case first :: _ => first
    case Nil        => 0

enum Term[T]:
  case Yes extends Term[Boolean]
  case Zero extends Term[Int]

def value[T](term: Term[T]): T = term match
  case Term.Yes  => true
  case Term.Zero => 0

trait Greeter:
  def greet: String

trait Cell:
  type Item
  type Row
  class Label(val text: String)

trait Titled extends Cell:
  class Title extends super.Label("title")

def row(cell: Cell { type Row = List[Item] })(item: cell.Item): cell.Row = List(item)

object Handlers:
  def on(f: Int => Int): String = "function"
  def on(f: PartialFunction[Int, Int]): String = "partial"
  object named:
    def apply(text: String): String = "object"
  def named(n: Int): String = "method"

def doubled[F[_], A](item: F[A]): F[A] = item

abstract class Sink[T]:
  def put(item: T): String

class Sorter[T] extends Sink[T]:
  def put(text: String): String = "text"
  def put(item: T): String = "item"

@main def inference(): Unit =
  println(Constant.seenEarly)
  println(shown(1.5, 2) + " " + List(1.5, 2))
  println((3 :: Stack(Nil)).top)
  println(s"${value(Term.Yes)} ${value(Term.Zero) + 1}")
  val greeter: Greeter = new:
    def greet = "hello"
  println(greeter.greet)
  object cell extends Titled:
    type Item = Int
    type Row = List[Int]
  println(s"${row(cell)(1)} ${cell.Title().text}")
  println(List(Handlers.on(n => n), Handlers.on { case 1 => 1 }, Handlers.named("a"), Handlers.named(1)))
  println(doubled(if greeter.greet.isEmpty then Left("none") else Right(1)))
  println(Integer.valueOf(2) + 1)
  println(List[Sink[String]](Sorter[String](), new Sorter[String] {}).map(_.put("a")))
