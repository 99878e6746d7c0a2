// Streams, readers and writers in memory, and exceptions with their causes.
package streams

import java.io.*

final class Counting extends OutputStream:
  var count: Int = 0
  def write(byte: Int): Unit = count += 1

final class Refusal(reason: String) extends Exception(reason):
  override def getMessage: String = "refused: " + super.getMessage

@main def streams(): Unit =
  val bytes = new ByteArrayOutputStream()
  scala.Console.withOut(bytes) { print("one "); println(2); printf("%d%n", 3) }
  println(bytes.toString.replace("\n", "|"))
  val counting = Counting()
  val writer = new PrintWriter(counting)
  writer.print("four")
  val before = counting.count
  writer.flush()
  println(s"$before ${counting.count}")
  val text = new StringWriter()
  new PrintWriter(text).append('a').printf("%s", "b")
  println(text)

  val reader = new BufferedReader(new InputStreamReader(new ByteArrayInputStream("a\r\n\nb\rc".getBytes)))
  println(Iterator.continually(reader.readLine()).takeWhile(_ != null).toList)
  scala.Console.withIn(new StringReader("41\n"))(println(scala.io.StdIn.readInt() + 1))

  val failure = new IllegalStateException(Refusal("no"))
  failure.addSuppressed(new AssertionError(42))
  println(s"$failure / ${failure.getCause.getLocalizedMessage} / ${failure.getSuppressed.toList} / ${new RuntimeException().getMessage}")
  try failure.initCause(null) catch case e: IllegalStateException => println(e.getMessage)
  try new FileReader("no/such/file") catch case e: IOException => println(e.getClass.getName)
