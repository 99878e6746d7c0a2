import scala.reflect.ClassTag

class Meters(val n: Int) extends AnyVal
class Label(val text: String) extends AnyVal
class Track:
  var length: Meters = compiletime.uninitialized

trait Sized:
  val size: Int = 1
  val limit: Int = 2
  val seen: String = s"$size $limit"
class Large extends Sized:
  override val size: Int = 10
  override final val limit = 20

case class Mixed(a: Int, b: String, c: Double, d: Boolean, e: Char, f: Long)

class Sieve[T: ClassTag]:
  object Accepted:
    def unapply(value: T): Boolean = true
  def accepts(x: Any): Boolean = x match
    case Accepted() => true
    case _ => false

def sumTwice(xs: => Int*): Int = xs.sum + xs.sum
inline def sizeTwice(inline xs: Int*): Int = xs.size + xs.size
inline def describe[A, B](f: A => B): String = "two types"
inline def describe[A](f: A => A): String = "one type"
def text(x: Any): String = x.asInstanceOf

@main def zeroesAndDefaults() =
  val zero: Meters = null.asInstanceOf[Meters]
  println(List(Track().length.n, zero.n, Label(null).hashCode))
  println(Large().seen + " " + Large().size)
  println(Mixed(1, "x", 1.5, true, 'c', 1L << 40).hashCode)
  println(List("s", 1).map(Sieve[String]().accepts))
  var n = 0
  println(sumTwice({ n += 1; n }, 10))
  println(sizeTwice({ n += 1; n }) + n + 1234567890123456789L.round)
  println(text("cast"))
  lazy val flag: true = { println("forced"); true }
  println(flag)
  println(describe[Int, Int](n => n) + ", " + describe[Int](n => n))
  val queue = collection.mutable.Queue(1, 2)
  println(s"$queue ${queue.dequeue()}")
