package scala.io

/** Reads standard input a line at a time. */
object StdIn:
  /** The next line, or null at the end of the input. */
  def readLine(): String = Console.in.readLine()

  /** Prints a prompt, formatted as by `printf`, and reads a line. */
  def readLine(text: String, args: Any*): String =
    Console.printf(text, args*)
    Console.flush()
    readLine()

  def readBoolean(): Boolean = List("true", "t", "yes", "y").contains(requireLine().toLowerCase())
  def readChar(): Char = requireLine().charAt(0)
  def readByte(): Byte = java.lang.Byte.parseByte(requireLine())
  def readShort(): Short = java.lang.Short.parseShort(requireLine())
  def readInt(): Int = Integer.parseInt(requireLine())
  def readLong(): Long = java.lang.Long.parseLong(requireLine())
  def readFloat(): Float = java.lang.Float.parseFloat(requireLine())
  def readDouble(): Double = java.lang.Double.parseDouble(requireLine())

  private def requireLine(): String =
    val line = readLine()
    if line == null then throw new java.io.EOFException("Console has reached end of input")
    line
