abstract class Eager:
  def parts: List[Int]
  val total: Int = parts.sum
  println("eager " + total)

object Numbers extends Eager:
  final val Fixed = 5
  val later: Int = 7
  def parts: List[Int] = List(scale, Fixed, later)
  private def scale = 10
  println("numbers " + later)
  object Nested:
    println("nested")
    var count = later

class Sized(val size: Int, unit: String, hidden: => Int) extends Eager:
  def parts: List[Int] = List(size)
  val label: String = size.toString + unit
  def reveal: Int = hidden
  def this(text: String) =
    this(text.length, "ch", { println("forced"); 1 })
    println("secondary " + label)

@main def initialization() =
  println("start")
  println(Numbers.parts)
  Numbers.Nested.count += 1
  println(Numbers.Nested.count)
  val sized = Sized("four")
  println(sized.reveal + sized.reveal)
