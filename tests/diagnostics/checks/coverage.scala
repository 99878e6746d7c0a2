package coverage

enum Light:
  case Red, Amber, Green

enum Expr[T]:
  case Number(n: Int) extends Expr[Int]
  case Text(s: String) extends Expr[String]
  case Twice(inner: Expr[T]) extends Expr[T]

object Halves:
  def unapply(n: Int): (Boolean, Int) = (n % 2 == 0, n / 2)

def lights(light: Light): Int = light match // warn
  case Light.Red => 1

def nested(pair: (Option[Boolean], Light)): Int = pair match // warn
  case (None, _) => 0
  case (Some(true), Light.Red | Light.Amber) => 1
  case (Some(false), _) => 2

def lists(xs: List[Int]): Int = xs match // warn
  case List() => 0
  case List(a, b, rest*) => 2

def guarded(value: Option[Int]): Int = value match // warn
  case Some(n) if n > 0 => n
  case None => 0

def unions(value: Int | String | Light): Int = value match // warn
  case _: Int => 0
  case _: Light => 1

def complete(expr: Expr[Int], xs: List[Int], n: Int): Int = (expr, xs) match
  case (Expr.Number(_), Nil) => 0
  case (Expr.Twice(_), List()) => 1
  case (_, _ :: _) => n match
    case Halves(true, half) => half
    case 1 => 1

def unreachable(value: Option[Int]): Int = value match
  case Some(_) => 1
  case Some(2) => 2 // warn
  case _ => 0
  case None => 3 // warn

def definitions(value: Option[Int], all: List[Option[Int]]): Unit =
  val Some(a) = value // warn
  val Some(b) = value.runtimeChecked
  for Some(c) <- all do println(c) // error
  for case Some(d) <- all do println(d)
