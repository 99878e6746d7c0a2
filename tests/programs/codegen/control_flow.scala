class Pair(val a: Int, val b: Long)
class Summed(n: Int) extends Pair({ var sum = 0; for i <- 1 to n do sum += i; sum }, try 1L / n catch case _: ArithmeticException => -1L)

def fail(): Int = throw IllegalStateException("failed")

def layered(n: Int): String =
  try
    try
      if n == 0 then return "returned"
      if n == 1 then fail()
      "ended"
    catch case e: IllegalStateException if n == 1 => e.getMessage
    finally println("inner")
  finally println("outer")

def overriding(): Int = try return 1 finally return 2

def classify(c: Char): String = c match
  case 'a' | 'e' | 'i' => "vowel"
  case '0' => "zero"
  case x if x > 'w' => "late"
  case 'z' => "unreached"
  case _ => "other"

def sparse(n: Int): Int = n match
  case -2147483648 => 1
  case 0 => 2
  case 2147483647 => 3
  case _ => 4

final class Link(val next: Link):
  def length(sum: Int): Int = if next == null then sum else next.length(sum + 1)

def swap(a: Int, b: Int, n: Int): (Int, Int) = n match
  case 0 => (a, b)
  case _ => swap(b, a, n - 1)

@main def controlFlow() =
  println(1L + (try fail() catch case _: Exception => 2) + 0.5)
  println(Pair(try fail() catch case _: Exception => 3, { var i = 0L; while i < 4 do i += 1; i }).b)
  println(s"${Summed(4).a} ${Summed(0).b}")
  for n <- 0 to 2 do println(layered(n))
  println(overriding())
  println("ae0zb".map(c => classify(c).head))
  println(List(Int.MinValue, 0, Int.MaxValue, 5).map(sparse))
  var link = Link(null)
  for _ <- 1 until 200000 do link = Link(link)
  println(link.length(1))
  println(swap(1, 2, 300001))
  val lock = new Object
  println(1 + lock.synchronized(lock.synchronized(2)))
  try (3: Any) match { case _: String => () } catch case e: MatchError => println(e.getMessage)
  val nan = 0.0 / 0
  println(List(nan < 1, nan <= 1, nan > 1, nan >= 1, nan == nan, nan != nan, !(nan < 1), !(nan.toFloat >= 1)))
