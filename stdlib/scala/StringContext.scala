package scala

import scala.collection.immutable.ArraySeq

/** The literal parts of an interpolated string: `id"a${x}b"` means `StringContext("a", "b").id(x)`. */
case class StringContext(parts: String*):
  def s(args: Any*): String = StringContext.standardInterpolator(StringContext.processEscapes, args, parts)
  def raw(args: Any*): String = StringContext.standardInterpolator(part => part, args, parts)

  /** Formats each argument by the `%` specifier that follows it, or as by `%s` where none does. */
  def f(args: Any*): String =
    StringContext.checkLengths(args, parts)
    val format = new java.lang.StringBuilder(StringContext.processEscapes(parts(0)))
    val values = new Array[AnyRef](args.length)
    var i = 0
    while i < args.length do
      val part = StringContext.processEscapes(parts(i + 1))
      val conversion = StringContext.leadingConversion(part)
      if conversion == '%' || conversion == 'n' then format.append("%s")
      format.append(part)
      values(i) = StringContext.widenedFor(conversion, args(i)).asInstanceOf[AnyRef]
      i += 1
    java.lang.String.format(format.toString, values*)

  /** The pattern `s"…"`: each hole takes the shortest text that lets the rest match. */
  object s:
    def unapplySeq(input: String): Option[Seq[String]] =
      StringContext.glob(parts.map[String](StringContext.processEscapes), input)

object StringContext:
  class InvalidEscapeException(str: String, val index: Int)
      extends IllegalArgumentException("invalid escape at index " + index + " in \"" + str + "\"")

  def checkLengths(args: scala.collection.Seq[Any], parts: Seq[String]): Unit =
    if parts.length != args.length + 1 then
      throw new IllegalArgumentException(
        "wrong number of arguments (" + args.length + ") for interpolated string with " + parts.length + " parts"
      )

  def standardInterpolator(process: String => String, args: scala.collection.Seq[Any], parts: Seq[String]): String =
    checkLengths(args, parts)
    val texts = parts.iterator
    val result = new java.lang.StringBuilder(process(texts.next()))
    args.foreach[Any](arg => result.append("" + arg).append(process(texts.next())))
    result.toString

  /** `str` with each backslash escape replaced by the character that it stands for. */
  def processEscapes(str: String): String = if str.indexOf("\\") < 0 then str else unescaped(str)

  private def unescaped(str: String): String =
    val result = new java.lang.StringBuilder()
    var from = 0
    var slash = str.indexOf("\\")
    while slash >= 0 do
      result.append(str.substring(from, slash))
      var next = slash + 1
      while str.startsWith("u", next) do next += 1
      val known = if next < str.length() then "btnfr\"'\\".indexOf(str.charAt(next).toInt) else -1
      if next > slash + 1 && next + 4 <= str.length() then
        result.append(Integer.parseInt(str.substring(next, next + 4), 16).toChar)
        from = next + 4
      else if next == slash + 1 && known >= 0 then
        result.append("\b\t\n\f\r\"'\\".charAt(known))
        from = next + 1
      else throw new InvalidEscapeException(str, slash)
      slash = str.indexOf("\\", from)
    result.append(str.substring(from)).toString

  /** The texts between the `patternChunks` in `input`, if it starts with the first and ends with the last. */
  def glob(patternChunks: Seq[String], input: String): Option[Seq[String]] =
    val holes = new Array[String](patternChunks.length - 1)
    var position = if input.startsWith(patternChunks(0)) then patternChunks(0).length() else -1
    var i = 0
    while i < holes.length && position >= 0 do
      val chunk = patternChunks(i + 1)
      val at = if i < holes.length - 1 then input.indexOf(chunk, position) else input.length() - chunk.length()
      if at >= position && input.startsWith(chunk, at) then
        holes(i) = input.substring(position, at)
        position = at + chunk.length()
      else position = -1
      i += 1
    if position == input.length() then Some[Seq[String]](ArraySeq.unsafeWrapArray[String](holes)) else None

  /** The letter of the specifier that `part` starts with, or `%` if it starts with none. */
  private def leadingConversion(part: String): Char =
    var i = 1
    while i < part.length() && "-#+ 0,(<$.123456789".indexOf(part.charAt(i).toInt) >= 0 do i += 1
    if part.startsWith("%") && i < part.length() then part.charAt(i) else '%'

  /** `value` as the class of number that `java.util.Formatter` wants for `conversion`. */
  private def widenedFor(conversion: Char, value: Any): Any =
    val floating = "eEfgGaA".indexOf(conversion.toInt) >= 0
    val integral = "doxX".indexOf(conversion.toInt) >= 0
    value match
      case c: Char if floating => c.toDouble
      case c: Char if integral => c.toInt
      case n: scala.math.ScalaNumber => if floating || integral then n.underlying else n
      case n: (Int | Long | Short | Byte) if floating => n.asInstanceOf[Number].doubleValue()
      case _ => value
