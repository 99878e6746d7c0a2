/** Seeded choices, and a digest of what the operations gave. With `verbose`, every result is printed. For the operations
  * in `anyFailure` it only counts that they throw: Scala's exception there is an accident of its implementation.
  */
final class Trial(name: String, rounds: Int, verbose: Boolean, anyFailure: Seq[String]):
  private var seed: Long = name.hashCode.toLong
  private var digest: Int = 0

  def below(bound: Int): Int =
    seed = seed * 6364136223846793005L + 1442695040888963407L
    ((seed >>> 33) % bound).toInt

  /** An index that is sometimes just outside `0 until size`. */
  def around(size: Int): Int = below(size + 4) - 2

  def numbers(maxCount: Int, bound: Int): List[Int] = List.fill(below(maxCount + 1))(below(bound))

  def see(operation: String)(result: => Any): Unit =
    val text =
      try show(result)
      catch
        case _: RuntimeException if anyFailure.contains(operation) => "throws"
        // The JVM leaves out the message once the throwing code is hot.
        case _: ArrayIndexOutOfBoundsException => "array index out of bounds"
        case failure: RuntimeException => failure.getClass.getName + ": " + failure.getMessage
    digest = digest * 31 + text.hashCode
    if verbose then println(name + "." + operation + " = " + text)

  /** Runs the rounds, and prints the digest after every fifth. */
  def run(round: => Unit): Unit =
    for i <- 1 to rounds do
      round
      if i % 5 == 0 then println(name + " after " + i + " rounds: " + Integer.toHexString(digest))

  private def show(value: Any): String = value match
    case array: Array[?] => array.getClass.getComponentType.getName.takeRight(3) + array.iterator.map(show).mkString(
      "[", ", ", "]"
    )
    case iterator: Iterator[?] => iterator.map(show).mkString("<", ", ", ">")
    case range: Range if range.isEmpty => "empty Range"
    case lazyList: LazyList[?] => lazyList.map(show).mkString("lazy(", ", ", ")")
    case view: scala.collection.View[?] => view.map(show).mkString("view(", ", ", ")")
    case (first, second) => "(" + show(first) + "," + show(second) + ")"
    case _ => "" + value
