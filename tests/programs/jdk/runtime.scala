// What the JVM itself does: the order of initialisation, its own exceptions, and the names of classes.
package runtime

def say[T](label: String, value: T): T = { print(label + " "); value }
def show(value: => Any): Unit = println(try value catch case e: Throwable => e)

trait Named(val name: String):
  say("Named", ())
  def size: Int
  val early: Int = size

class Base:
  say("Base", ())
  def describe: String = "base"

trait Loud extends Base:
  override def describe: String = super.describe.toUpperCase

class Derived(n: Int) extends Base with Named(say("name", "d")) with Loud:
  val size: Int = say("size", n)
  lazy val twice: Int = say("twice", size * 2)
  object inner { val value: Int = say("inner", twice) }
  class Part { def owner: String = name }

object Broken:
  val value: Int = "x".toInt

class Cell[T]:
  var content: T = compiletime.uninitialized

def firstNegative(xs: List[Int]): Int =
  var i = 0
  while i < xs.length do
    try if xs(i) < 0 then return xs(i)
    finally i += 1
  0

final class Agreeable:
  override def equals(that: Any): Boolean = true

def kind(x: Any): String = x match
  case n: Int => "int " + n
  case _ => "other"

def countDown(n: Int): Boolean = n == 0 || countDown(n - 1)

@main def runtime(): Unit =
  val d = Derived(3)
  println(s"${d.early} ${d.inner.value} ${d.twice} ${d.describe} ${d.Part().owner}")
  for _ <- 1 to 2 do try Broken.value catch case e: LinkageError => println(e.getClass.getName)
  println(s"${Cell[Int]().content + 1} ${firstNegative(List(1, -2, -3))} ${countDown(300000)}")
  println(s"${kind(null)} ${Agreeable() == null}")
  val counters = for i <- 1 to 2 yield { var n = i; () => { n += 10; n } }
  println(counters.map(_()).toList ++ counters.map(_()))
  show(Array(1)(1)); show(new Array[Int](-1)); show(("s": Any).asInstanceOf[Int])
  show(null.asInstanceOf[Double]); show(try (null: String).length catch case _: NullPointerException => "null")
  println(List(d, d.inner, d.Part(), Array(1), Array(Array("a")), 1, 'c').map(_.getClass.getName))
  println(s"${classOf[Int]} ${classOf[Named]} ${classOf[Derived].getSuperclass} ${classOf[Array[Long]].getSimpleName}")
