import scala.collection.mutable

def copies(): Unit =
  val vector = (-40 until 0).foldRight(Vector.range(0, 100))(_ +: _).drop(3)
  for skip <- List(0, 5, 37, 70, 137); room <- List(0, 3, 50, 200) do
    val it = vector.iterator.drop(skip)
    val target = new Array[Int](room)
    print(s"${it.copyToArray(target, 1, 90)}/${target.sum}/${it.nextOption()} ")
  println()
  println(List(0, 1, 31, 32, 33, 100).map(n => (Vector.range(0, n) ++ vector ++ Iterator.from(1).take(n)).sum))
  println(List(15, 16, 17, 32).map(n => mutable.ArrayBuffer.from(Iterator.from(0).takeWhile(_ < n)).sum))
  val powers = mutable.ArrayBuffer(1)
  powers ++= Iterator.fill(4)(powers.last * 2)
  println(powers ++= powers)

def intArrays(): Unit =
  val numbers = Array(4, -2, 9, 0, 9)
  println((numbers.sum, numbers.min, numbers.max, numbers.count(_ > 0), numbers.indexOf(9), numbers.indexOf(9, 3)))
  println((numbers.min(using Ordering.Int.reverse), numbers.map(_ * 0.5).toList, numbers.map(_ + 1).reverse.toList))
  println((numbers.filter(Set(0, 9)).toList, numbers.zip("abc").toList, numbers.slice(3, 9).toList))
  println(Array(0.0, Double.NaN, -0.0, -1.5).sorted.toList)

def ranges(): Unit =
  println(((0 until Int.MaxValue) == (0 to Int.MaxValue - 1), (1 to 9 by 4) == (1 to 10 by 4), (1 to 0) == (5 to 2)))
  println(((1 to 9 by 4).## == List(1, 5, 9).##, (1 to 3) == List(1, 2, 3), (9 to 1 by -3).filter(_ > 3)))
  val halves = Range.BigDecimal(0, 1, 0.5)
  val closed = halves.inclusive.mkString(" ")
  println((halves, halves.toList, halves.map(_ + 1), halves.head, halves(0), halves.last, closed))
  println(((Long.MaxValue - 2) to Long.MaxValue).toList)
  println(scala.util.Try(('a' to 'e').reverse).isFailure)

def guards(): Unit =
  def noted(n: Int): Int =
    print(s"$n ")
    n
  println(for n <- List(1, 2, 3, 4) if noted(n) % 2 == 0; m <- List(n, 0) if noted(-m) < 0 yield noted(m * 10))

@main def run(): Unit =
  copies()
  intArrays()
  ranges()
  guards()
  println(Map.empty[Int, Int] ++ scala.collection.immutable.HashMap(1 -> 2))
  println((0 to 9).forall(n => (List.range(0, n).map(_ + 1) ::: List(n + 1)) == (1 to n + 1)))
  println(Iterator(1, 2, 3).scanRight(0)(_ + _).toList)
  val texts = List("12", "", "-", "1x", "x1", "+7", "1e3", "NaN", "2d")
  println(texts.map(text => (text.toIntOption, text.toDoubleOption)))
