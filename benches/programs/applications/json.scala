enum Json:
  case Nil
  case Flag(value: Boolean)
  case Number(value: Double)
  case Text(value: String)
  case Items(values: List[Json])
  case Fields(values: List[(String, Json)])

  def render: String = this match
    case Nil => "null"
    case Flag(value) => value.toString
    case Number(value) => if value == value.toLong then value.toLong.toString else value.toString
    case Text(value) => "\"" + value + "\""
    case Items(values) => values.map(_.render).mkString("[", ",", "]")
    case Fields(values) => values.map((key, value) => s"\"$key\":${value.render}").mkString("{", ",", "}")

final case class Parser[+A](parse: String => Option[(A, String)]):
  def map[B](f: A => B): Parser[B] = Parser(input => parse(input).map((value, rest) => (f(value), rest)))

  def flatMap[B](f: A => Parser[B]): Parser[B] = Parser(input => parse(input).flatMap((value, rest) => f(value).parse(rest)))

  def |[B >: A](other: => Parser[B]): Parser[B] = Parser(input => parse(input).orElse(other.parse(input)))

  def separatedBy(separator: String): Parser[List[A]] =
    val rest = Parser.symbol(separator).flatMap(_ => separatedBy(separator)) | Parser.success(List.empty[A])
    flatMap(first => rest.map(first :: _)) | Parser.success(List.empty[A])

object Parser:
  def success[A](value: A): Parser[A] = Parser(input => Some((value, input)))

  def symbol(text: String): Parser[String] = Parser: input =>
    val trimmed = input.dropWhile(_.isWhitespace)
    Option.when(trimmed.startsWith(text))((text, trimmed.drop(text.length)))

  def span(accepts: Char => Boolean): Parser[String] = Parser(input => Some(input.span(accepts)))

  def between[A](open: String, close: String)(inside: => Parser[A]): Parser[A] =
    for
      _ <- symbol(open)
      value <- inside
      _ <- symbol(close)
    yield value

object Grammar:
  import Parser.*

  private val text: Parser[String] = between("\"", "\"")(span(_ != '"'))

  private val number: Parser[Json] = Parser: input =>
    val (digits, rest) = input.trim.span(c => c.isDigit || c == '.' || c == '-')
    digits.toDoubleOption.map(value => (Json.Number(value), rest))

  private def field: Parser[(String, Json)] =
    for key <- text; _ <- symbol(":"); value <- json yield key -> value

  def json: Parser[Json] =
    symbol("null").map(_ => Json.Nil)
      | (symbol("true") | symbol("false")).map(word => Json.Flag(word.toBoolean))
      | text.map(Json.Text(_))
      | between("[", "]")(json.separatedBy(",")).map(Json.Items(_))
      | between("{", "}")(field.separatedBy(",")).map(Json.Fields(_))
      | number

trait Encoder[A]:
  def encode(value: A): Json

object Encoder:
  given Encoder[Int] = value => Json.Number(value)
  given Encoder[String] = Json.Text(_)
  given [A](using item: Encoder[A]): Encoder[List[A]] = values => Json.Items(values.map(item.encode))
  given [A](using item: Encoder[A]): Encoder[Option[A]] = _.fold(Json.Nil)(item.encode)

extension [A](value: A)(using encoder: Encoder[A]) def toJson: Json = encoder.encode(value)

final case class Book(title: String, year: Option[Int], tags: List[String])

object Book:
  given Encoder[Book] = book =>
    Json.Fields(List("title" -> book.title.toJson, "year" -> book.year.toJson, "tags" -> book.tags.toJson))

@main def run(): Unit =
  val shelf = List(Book("Atlas", Some(1999), List("maps")), Book("Notes", None, Nil)).toJson
  println(shelf.render)
  println(Grammar.json.parse(shelf.render).map(_._1).contains(shelf))
