def integrate(f: Double => Double, from: Double, to: Double, steps: Int): Double =
  val width = (to - from) / steps
  var area = 0.0
  for step <- 0 until steps do area += f(from + (step + 0.5) * width) * width
  area

def iterate(times: Int, start: Int)(next: Int => Int): Int =
  if times == 0 then start else iterate(times - 1, next(start))(next)

def counter(step: Int): () => Int =
  var total = 0
  () =>
    total += step
    total

def repeat(times: Int)(body: => Unit): Unit =
  var done = 0
  while done < times do
    body
    done += 1

@main def run(): Unit =
  val curves = List[Double => Double](x => x * x, x => 1 / (1 + x), x => math.sqrt(x))
  println(curves.map(integrate(_, 0, 2, 20000000).round))
  val steps = List[Int => Int](_ * 31, _ + 7, _ ^ 0x5555, n => n >>> 1 | n << 31)
  println(iterate(10000000, 1)(steps.reduce(_.andThen(_))))
  val next = counter(3)
  var checksum = 0
  repeat(100000000)(checksum ^= next())
  println(checksum)
