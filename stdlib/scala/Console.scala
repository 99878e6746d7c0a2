package scala

import java.io.{BufferedReader, InputStream, InputStreamReader, OutputStream, PrintStream, Reader}
import scala.util.DynamicVariable

/** The standard streams, which a thread can redirect for the length of a block. */
object Console extends scala.io.AnsiColor:
  // Null until the first redirection, so that a program that only prints loads nothing for them.
  private var outOverride: DynamicVariable[PrintStream] = null
  private var errOverride: DynamicVariable[PrintStream] = null
  private lazy val input: DynamicVariable[BufferedReader] =
    new DynamicVariable[BufferedReader](new BufferedReader(new InputStreamReader(System.in)))

  def out: PrintStream = if outOverride == null then System.out else outOverride.value
  def err: PrintStream = if errOverride == null then System.err else errOverride.value
  def in: BufferedReader = input.value

  def withOut[T](out: OutputStream)(thunk: => T): T =
    synchronized(if outOverride == null then outOverride = new DynamicVariable[PrintStream](System.out))
    outOverride.withValue[T](printStream(out))(thunk)

  def withErr[T](err: OutputStream)(thunk: => T): T =
    synchronized(if errOverride == null then errOverride = new DynamicVariable[PrintStream](System.err))
    errOverride.withValue[T](printStream(err))(thunk)

  def withIn[T](reader: Reader)(thunk: => T): T = input.withValue[T](new BufferedReader(reader))(thunk)
  def withIn[T](in: InputStream)(thunk: => T): T = withIn[T](new InputStreamReader(in))(thunk)

  def print(x: Any): Unit = out.print(text(x))
  def println(): Unit = out.println()
  def println(x: Any): Unit = out.println(text(x))
  def printf(text: String, args: Any*): Unit = out.print(augmentString(text).format(args*))
  def flush(): Unit = out.flush()

  private def text(x: Any): String = if x == null then "null" else x.toString

  private def printStream(stream: OutputStream): PrintStream = stream match
    case printing: PrintStream => printing
    case _ => new PrintStream(stream)
