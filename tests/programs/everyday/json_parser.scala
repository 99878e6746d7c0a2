package jsonparser

import scala.annotation.tailrec
import scala.collection.mutable

enum Json:
  case Null
  case Bool(value: Boolean)
  case Num(value: Double)
  case Str(value: String)
  case Arr(items: Vector[Json])
  case Obj(fields: List[(String, Json)])

  def /(key: String): Option[Json] = this match
    case Obj(fields) => fields.collectFirst { case (`key`, value) => value }
    case _ => None

  def depth: Int = this match
    case Arr(items) => 1 + items.map(_.depth).maxOption.getOrElse(0)
    case Obj(fields) => 1 + fields.map(_._2.depth).foldLeft(0)(_ max _)
    case _ => 0

final case class ParseError(offset: Int, expected: String) extends Exception(s"expected $expected at $offset")

class Parser(input: String):
  private var pos = 0

  private def peek: Char = if pos < input.length then input(pos) else '\u0000'
  private def fail(what: String): Nothing = throw ParseError(pos, what)
  private def skipSpace(): Unit = while peek.isWhitespace do pos += 1

  private def accept(c: Char): Boolean =
    skipSpace()
    val found = peek == c
    if found then pos += 1
    found

  private def expect(c: Char): Unit = if !accept(c) then fail(s"'$c'")

  private def keyword(word: String, result: Json): Json =
    if !input.startsWith(word, pos) then fail(word)
    pos += word.length
    result

  private def separated[A](close: Char)(item: => A): List[A] =
    val items = mutable.ListBuffer.empty[A]
    if !accept(close) then
      while
        items += item
        accept(',')
      do ()
      expect(close)
    items.toList

  private def string(): String =
    expect('"')
    @tailrec def loop(acc: StringBuilder): String =
      val c = peek
      pos += 1
      c match
        case '"' => acc.result()
        case '\u0000' => fail("closing quote")
        case '\\' =>
          val escaped = peek
          pos += 1
          escaped match
            case 'n' => acc += '\n'
            case 'u' =>
              acc += Integer.parseInt(input.slice(pos, pos + 4), 16).toChar
              pos += 4
            case other => acc += other
          loop(acc)
        case _ => loop(acc.append(c))
    loop(new StringBuilder)

  private def number(): Json =
    val text = input.drop(pos).takeWhile(c => c.isDigit || "+-.eE".contains(c))
    val parsed = text.toDoubleOption.getOrElse(fail("a number"))
    pos += text.length
    Json.Num(parsed)

  def value(): Json =
    skipSpace()
    peek match
      case 'n' => keyword("null", Json.Null)
      case 't' => keyword("true", Json.Bool(true))
      case 'f' => keyword("false", Json.Bool(false))
      case '"' => Json.Str(string())
      case '[' => pos += 1; Json.Arr(separated(']')(value()).toVector)
      case '{' =>
        pos += 1
        Json.Obj(separated('}') {
          val key = string()
          expect(':')
          key -> value()
        })
      case c if c == '-' || c.isDigit => number()
      case _ => fail("a value")

object Json:
  def parse(text: String): Either[ParseError, Json] =
    try Right(Parser(text).value())
    catch case e: ParseError => Left(e)

  def render(json: Json, indent: Int = 0): String =
    val pad = "  " * indent
    json match
      case Null => "null"
      case Bool(b) => b.toString
      case Num(n) if n.isWhole => n.toLong.toString
      case Num(n) => n.toString
      case Str(s) => "\"" + s.flatMap { case '\n' => "\\n"; case '"' => "\\\""; case c => c.toString } + "\""
      case Arr(items) => items.map(render(_, indent)).mkString("[", ", ", "]")
      case Obj(Nil) => "{}"
      case Obj(fields) =>
        val lines = for (key, value) <- fields yield s"""$pad  "$key": ${render(value, indent + 1)}"""
        lines.mkString("{\n", ",\n", s"\n$pad}")

@main def run(): Unit =
  val document =
    """{"name": "lamp", "tags": ["a\nb", "say \"hi\""], "price": 12.5,
      | "stock": {"north": 3, "south": null, "open": true}, "extra": {}, "grid": [[1, 2], [3e2]]}""".stripMargin
  for text <- Seq(document, "[1, 2", "{\"a\" 1}", "nul", "[-]", "  []") do
    Json.parse(text) match
      case Right(json) =>
        println(Json.render(json))
        println(s"depth ${json.depth}, north ${(json / "stock").flatMap(_ / "north")}")
      case Left(error) => println(s"error: ${error.getMessage}")
  println(Json.parse("[true, null]"))
