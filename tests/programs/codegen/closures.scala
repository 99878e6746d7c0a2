trait Greeter:
  def greet(name: String): String

abstract class Scale(extras: String*):
  val factor = 3 + extras.size
  def apply(n: Int): Int

trait Counted:
  var calls = 0
  def step(n: Int): Int
  def run(n: Int): Int = { calls += 1; step(n) }

trait Source[T]:
  def next(): T
trait Words extends Source[String]:
  def next(): String

def twice(body: => Unit): Unit = { body; body }
def relay(value: => Int): Int = add(value, value)
def add(a: => Int, b: => Int): Int = a + b
def generic[T](value: => T): T = value

def firstNegative(xs: List[Int]): Int =
  xs.foreach(x => if x < 0 then return x)
  0

def counters(): (() => Long, () => Unit) =
  var count = 0L
  (() => count, () => count += 5)

@main def closures() =
  var (b, c, d, s) = (1.toByte, 'a', 0.5, "s")
  var flag = false
  twice { b = (b + 1).toByte; c = (c + 1).toChar; d *= 3; s += "!"; flag = !flag }
  println(s"$b $c $d $s $flag")
  var n = 0
  println(relay { n += 1; n })
  println(generic(1.5) + generic(2L))
  println(firstNegative(List(1, -2, -3)) + " " + firstNegative(Nil))
  val (read, bump) = counters()
  bump(); bump()
  println(read())

  val base = 10
  def even(k: Int): Boolean = k == 0 || odd(k - 1)
  def odd(k: Int): Boolean = { n += base; k != 0 && even(k - 1) }
  println(even(4).toString + n)

  val greeter: Greeter = name => s + name
  val scale: Scale = x => x * base
  val counted: Counted = _ + base
  val words: Source[String] = (() => "word"): Words
  val runnable: Runnable = () => n = -1
  runnable.run()
  println(List(greeter.greet("x"), scale(scale.factor), counted.run(1), counted.calls, words.next(), n))

  val square: Int => Int = x => x * x
  val widened: Int => Any = square
  println(List(square(3), widened(4), square.andThen(_ + 0.5)(2), List(1, 2).map(square)))
  lazy val late: Int = { println("computed"); base + early }
  lazy val early: Int = 1
  println(late + late)
