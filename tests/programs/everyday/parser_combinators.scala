package parsercombinators

case class ~[+A, +B](first: A, second: B)

enum Result[+A]:
  case Ok(value: A, rest: List[Char])
  case Error(message: String)

import Result.*

trait Parser[+A] extends (List[Char] => Result[A]):
  def flatMap[B](f: A => Parser[B]): Parser[B] = input =>
    this(input) match
      case Ok(value, rest) => f(value)(rest)
      case Error(message) => Error(message)

  def map[B](f: A => B): Parser[B] = flatMap(a => Parser.success(f(a)))
  def ^^[B](f: A => B): Parser[B] = map(f)
  def ~[B](next: => Parser[B]): Parser[A ~ B] = for a <- this; b <- next yield new ~(a, b)
  def ~>[B](next: => Parser[B]): Parser[B] = flatMap(_ => next)
  def <~(next: => Parser[Any]): Parser[A] = (this ~ next).map(_.first)
  def many: Parser[List[A]] = some | Parser.success(Nil)
  def some: Parser[List[A]] = this ~ many ^^ { case head ~ tail => head :: tail }

  def |[B >: A](other: => Parser[B]): Parser[B] = input =>
    this(input) match
      case Error(_) => other(input)
      case ok => ok

object Parser:
  def success[A](value: A): Parser[A] = Ok(value, _)

  def satisfy(what: String)(p: Char => Boolean): Parser[Char] =
    case c :: rest if p(c) => Ok(c, rest)
    case _ => Error(s"expected $what")

  def token[A](p: Parser[A]): Parser[A] = p <~ satisfy("space")(_ == ' ').many

  def symbol(text: String): Parser[String] =
    token(input => if input.startsWith(text) then Ok(text, input.drop(text.length)) else Error(s"expected $text"))

sealed trait Expr
case class Literal(value: Int) extends Expr
case class Name(id: String) extends Expr
case class Binary(op: String, left: Expr, right: Expr) extends Expr
case class Lambda(parameter: String, body: Expr) extends Expr
case class Call(function: Expr, argument: Expr) extends Expr
case class Let(id: String, value: Expr, body: Expr) extends Expr
case class If(test: Expr, yes: Expr, no: Expr) extends Expr

object Grammar:
  import Parser.*
  import scala.language.implicitConversions

  given Conversion[String, Parser[String]] = symbol(_)

  val name: Parser[String] = token(satisfy("a letter")(_.isLower).some).map(_.mkString)
  val number: Parser[Expr] = token(satisfy("a digit")(_.isDigit).some) ^^ (ds => Literal(ds.mkString.toInt))

  def chain(operand: Parser[Expr], operator: Parser[String]): Parser[Expr] =
    operand ~ (operator ~ operand).many ^^ { case first ~ rest =>
      rest.foldLeft(first) { case (left, op ~ right) => Binary(op, left, right) }
    }

  lazy val parenthesised: Parser[Expr] = "(" ~> expr <~ ")"
  lazy val atom: Parser[Expr] = number | name.map(Name.apply) | parenthesised
  lazy val call: Parser[Expr] = atom ~ parenthesised.many ^^ { case f ~ args => args.foldLeft(f)(Call(_, _)) }
  lazy val comparison: Parser[Expr] = chain(chain(chain(call, symbol("*") | "/"), symbol("+") | "-"), "<")

  lazy val expr: Parser[Expr] =
    ("LET" ~> name) ~ ("=" ~> expr) ~ ("IN" ~> expr) ^^ { case id ~ value ~ body => Let(id, value, body) }
      | ("IF" ~> expr) ~ ("THEN" ~> expr) ~ ("ELSE" ~> expr) ^^ { case c ~ a ~ b => If(c, a, b) }
      | ("\\" ~> name) ~ ("." ~> expr) ^^ { case x ~ body => Lambda(x, body) }
      | comparison

final class Closure(val parameter: String, val body: Expr, scope: => Env):
  lazy val env: Env = scope
  override def toString: String = s"<function of $parameter>"

type Value = Int | Boolean | Closure
type Env = Map[String, Value]

def eval(expr: Expr)(using env: Env): Either[String, Value] = expr match
  case Literal(n) => Right(n)
  case Name(id) => env.get(id).toRight(s"unbound $id")
  case Lambda(x, body) => Right(Closure(x, body, env))
  case Let(id, Lambda(x, definition), body) =>
    lazy val recursive: Env = env.updated(id, Closure(x, definition, recursive))
    eval(body)(using recursive)
  case Let(id, value, body) => eval(value).flatMap(v => eval(body)(using env + (id -> v)))
  case If(test, yes, no) =>
    eval(test).flatMap:
      case b: Boolean => eval(if b then yes else no)
      case other => Left(s"not a condition: $other")
  case Call(function, argument) =>
    (eval(function), eval(argument)) match
      case (Right(f: Closure), Right(v)) => eval(f.body)(using f.env.updated(f.parameter, v))
      case (Right(other), Right(_)) => Left(s"not a function: $other")
      case (f, v) => f.flatMap(_ => v)
  case Binary(op, left, right) =>
    for
      a <- eval(left)
      b <- eval(right)
      result <- arithmetic.lift((op, a, b)).toRight(s"cannot compute $a $op $b")
    yield result

val arithmetic: PartialFunction[(String, Value, Value), Value] =
  case ("+", a: Int, b: Int) => a + b
  case ("-", a: Int, b: Int) => a - b
  case ("*", a: Int, b: Int) => a * b
  case ("/", a: Int, b: Int) if b != 0 => a / b
  case ("<", a: Int, b: Int) => a < b

@main def evaluate(): Unit =
  val programs = List(
    "1 + 2 * (3 - 7)",
    "LET fact = \\n. IF n < 1 THEN 1 ELSE n * fact(n - 1) IN fact(10)",
    "LET twice = \\f. \\x. f(f(x)) IN twice(\\y. y * y)(3)",
    "\\x. x", "4 / (2 - 2)", "IF 1 THEN 2 ELSE 3", "y + 1", "3(4)", "1 + ", ")"
  )
  println(Grammar.expr("f(1) - 2".toList))
  programs.foreach: source =>
    val outcome = Grammar.expr(source.toList) match
      case Ok(tree, Nil) => eval(tree)(using Map.empty).fold("error: " + _, _.toString)
      case Ok(_, rest) => s"unexpected '${rest.mkString}'"
      case Error(message) => message
    println(s"$source  ==>  $outcome")
