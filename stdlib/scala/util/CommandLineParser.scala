package scala.util

/** Reads the arguments of a `@main` method from the command line. */
object CommandLineParser:
  /** The argument at position `idx`, from 0, is missing or malformed. */
  class ParseError(val idx: Int, val msg: String) extends Exception

  def parseString[T](str: String, n: Int)(using reader: FromString[T]): T =
    try reader.fromString(str)
    catch case malformed: IllegalArgumentException => throw new ParseError(n, malformed.toString)

  def parseArgument[T](args: Array[String], n: Int)(using reader: FromString[T]): T =
    if n >= args.length then throw new ParseError(n, "more arguments expected")
    parseString[T](args(n), n)(using reader)

  def parseRemainingArguments[T](args: Array[String], n: Int)(using reader: FromString[T]): List[T] =
    List.tabulate[T](Math.max(args.length - n, 0))((i: Int) => parseString[T](args(n + i), n + i)(using reader))

  def showError(err: ParseError): Unit =
    val place = err.idx match
      case 0 => ""
      case 1 => " after first argument"
      case n => " after " + n + " arguments"
    println("Illegal command line" + place + ": " + err.msg)

  /** Reads a `T`, or throws an `IllegalArgumentException`. */
  trait FromString[T]:
    def fromString(s: String): T

    def fromStringOption(s: String): Option[T] =
      try Some[T](fromString(s))
      catch case _: IllegalArgumentException => None

  object FromString:
    implicit object OfString extends FromString[String]:
      def fromString(s: String): String = s
    implicit object OfBoolean extends FromString[Boolean]:
      def fromString(s: String): Boolean = augmentString(s).toBoolean
    implicit object OfByte extends FromString[Byte]:
      def fromString(s: String): Byte = java.lang.Byte.parseByte(s)
    implicit object OfShort extends FromString[Short]:
      def fromString(s: String): Short = java.lang.Short.parseShort(s)
    implicit object OfInt extends FromString[Int]:
      def fromString(s: String): Int = Integer.parseInt(s)
    implicit object OfLong extends FromString[Long]:
      def fromString(s: String): Long = java.lang.Long.parseLong(s)
    implicit object OfFloat extends FromString[Float]:
      def fromString(s: String): Float = java.lang.Float.parseFloat(s)
    implicit object OfDouble extends FromString[Double]:
      def fromString(s: String): Double = java.lang.Double.parseDouble(s)
