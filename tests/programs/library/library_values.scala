package libraryvalues

import scala.reflect.{ClassTag, classTag}
import scala.util.control.{NonFatal, TailCalls}
import scala.util.hashing.MurmurHash3
import scala.util.{Failure, Random, Sorting, Success, Try, Using}

/** Prints what the library outside the collections gives, at its edges too. */
def show(values: Any*): Unit = println(values.mkString(" | "))

def thrown(body: => Any): String =
  try "returned " + body
  catch case e: Throwable => e.toString

case class Pair(name: String, weight: Double)
case class Empty()

def hashes(): Unit =
  show((1, "a").hashCode, Some(2L).hashCode, None.hashCode, Pair("x", 1.5).hashCode, Empty().hashCode, Left(()).hashCode)
  show(List(1, 2, 3).hashCode, List(5, 5).hashCode, List(5, 5, 5).hashCode, List(1, 2, 4).hashCode, Nil.hashCode, List(7).hashCode)
  show(MurmurHash3.orderedHash(List(5, 5)), MurmurHash3.orderedHash(List(5, 5, 5)), MurmurHash3.orderedHash(List(1, 3, 5)))
  show(MurmurHash3.seqHash(List(5, 5)), MurmurHash3.seqHash(Vector(5, 5, 5)), MurmurHash3.seqHash(Nil))
  show(MurmurHash3.setHash(Set(1, 2)), MurmurHash3.mapHash(Map(1 -> 2, 3 -> 4)), MurmurHash3.mapHash(Map()))
  show(MurmurHash3.stringHash("abc"), MurmurHash3.stringHash("ab"), MurmurHash3.stringHash(""))
  show(MurmurHash3.bytesHash(Array[Byte](1, -2, 3, 4, 5, 6)), MurmurHash3.arrayHash(Array(3, 1, 2)))
  show(BigInt(-7).hashCode, BigInt(2).pow(70).hashCode, BigDecimal("2.50").hashCode, BigDecimal("3.0").hashCode)
  show(BigDecimal("0.12345678901234567890123").hashCode, 1.0.##, 3L.##, (1L << 40).##)

def failures(): Unit =
  show(thrown(None.get), thrown(???), thrown(require(false, "why")), thrown(assert(false)), thrown(assume(false, 1)))
  show(thrown((3: Any) match { case s: String => s }), thrown((Some(1): Any) match { case None => 0 }))
  show(thrown((1, 2).productElement(2)), thrown(sys.error("stop")), thrown(1.ensuring(_ > 1, "small")))
  show(thrown(StringContext("a", "b").s()), thrown(Array.range(0, 1, 0)), thrown((null: String).nn))

def options(): Unit =
  show(Option(null), Some(1).zip(Some("a")), Option((1, 2)).unzip, Some(Some(1)).flatten, Option.unless(true)(1))
  show(Some(2).collect { case 1 => "one" }, Some(2).toRight("no"), None.toLeft(1), Option.empty[String].orNull)
  val right: Either[String, Int] = Right(2)
  show(right.filterOrElse(_ > 2, "small"), right.swap, right.left.map(_.length), right.toSeq, right.map(_.toString).merge)
  show(Try(1 / 0), Try(1).filter(_ > 1), Try(1).failed, Try("x".toInt).recover { case _: NumberFormatException => 0 })
  show(Try(2).collect { case 1 => 1 }, Success(1).fold(_ => "caught", _ => sys.error("in")), NonFatal(InterruptedException()))

def functions(): Unit =
  val half: PartialFunction[Int, Int] = { case n if n % 2 == 0 => n / 2 }
  val name: PartialFunction[Int, String] = { case 1 => "one" }
  show(half.lift(3), half.andThen(name).isDefinedAt(4), half.andThen(_ + 1)(4), half.orElse(name)(1), thrown(half(1)))
  val add = (a: Int, b: Int) => a + b
  show(add.curried(1)(2), add.tupled((3, 4)), Function.chain(List[Int => Int](_ + 1, _ * 2))(3), Function.const(1)("a"))
  show((1, 'a', "b").productIterator.toList, (1, 2).swap, Tuple1(1), (1, 2, 3, 4, 5), (1, 2, 3).toList, Pair("", 0).productElementNames.toList)
  def even(n: Int): TailCalls.TailRec[Boolean] = if n == 0 then TailCalls.done(true) else TailCalls.tailcall(even(n - 1)).map(!_)
  show(even(1001).result)

def numbers(): Unit =
  show(-5.abs, (-5).sign, 255.toHexString, 5L.toBinaryString, 2.5.round, 2.5f.ceil, 'f'.asDigit, 'a'.toUpper, 300.isValidByte)
  show(Int.MinValue.abs, Long.MinValue, Double.MinPositiveValue, Float.MaxValue, Char.MaxValue.toInt, Double.NaN.max(1), 1.0.compare(2.0))
  show(BigInt(-7) /% 2, BigInt(-7).mod(2), BigInt("ff", 16), BigInt(3).modPow(100, 7), BigInt(1) << 65, BigInt(5) == 5, 5L == BigInt(5))
  show(BigDecimal(1) / 3, BigDecimal(0.1) + 0.2, BigDecimal("1.10") * 3, BigDecimal(7.5) % 2, BigDecimal(2) == BigInt(2), BigDecimal(1234, 2))
  show(math.floorMod(-1, 5), math.round(-0.5), math.hypot(3, 4), math.signum(-3L), math.max(1, 2L), 1 + BigInt(2))
  show(List(Some(2), None, Some(1)).sorted, List(0.0, Double.NaN, -0.0).sorted, Ordering[String].reverse.max("a", "b"))
  show(f"${3}%5.1f|${'a'}%d|${BigInt(255)}%x|${"s"}|${1.5}%s%%", StringContext.processEscapes("a\\tb\\u0041"))

def randoms(): Unit =
  val random = Random(7)
  show(random.nextInt(100), random.nextLong(1000L), random.nextLong(1L << 50), random.between(-5, 5), random.between(1.0, 2.0))
  show(random.between(Int.MinValue, 5), random.between(3L, 1L << 40), random.nextPrintableChar(), random.nextString(2).map(_.toInt))
  show(random.shuffle(List(1, 2, 3, 4, 5)), random.shuffle(1 to 4), random.alphanumeric.take(8).mkString, random.nextBoolean())

def patterns(): Unit =
  val setting = """(?<key>\w+)=(\d+)?""".r
  show(setting.findAllMatchIn("a=1 b= c=3").map(m => (m.group("key"), m.group(2), m.start, m.end)).toList)
  show(setting.unapplySeq("x k=2"), setting.unanchored.unapplySeq("x k=2"), setting.matches("k="), setting.findFirstMatchIn("- k=1;").map(_.after))
  show(setting.replaceSomeIn("a=1 b=", m => Option(m.group(2))), ",".r.split("a,b,,").toList, setting.findPrefixOf(" a="))
  for text <- List("a-b-c", "-", "abc", "a-b!") do
    show(text match { case s"$x-$y!" => s"loud $x $y"; case s"$x-$y" => s"[$x][$y]"; case _ => "none" })

def arrays(): Unit =
  show(classTag[Int], classTag[Array[String]], classTag[List[Int]], classTag[Any], classTag[AnyRef], classTag[Unit].newArray(1).length)
  def only[T: ClassTag](xs: Any*): Seq[T] = xs.collect { case x: T => x }
  show(only[String](1, "a").toList, only[Int](1, "a", 2L).toList)
  val numbers = Array(3, 1, 2)
  Sorting.quickSort(numbers)
  show(numbers.toList, Array.range(9, 0, -4).toList, Array.iterate(1, 4)(_ * 3).toList, Array.copyOf(numbers, 4).toList)
  show((IArray(1, 2).map(_ * 1.5) :+ 0.5).sorted.toList, IArray.tabulate(3)(_.toString).mkString, List(1).to(Array).length)

def resources(): Unit =
  class Resource(name: String, fails: Boolean = false) extends AutoCloseable:
    def close(): Unit = if fails then sys.error(s"close $name") else print(s"close $name; ")
  show(Using.Manager { use => use(Resource("a")); use(Resource("b")); 1 })
  Using(Resource("c", fails = true))(_ => sys.error("body")) match
    case Failure(e) => show(e, e.getSuppressed.toList)
    case other => show(other)

@main def values(): Unit =
  hashes()
  failures()
  options()
  functions()
  numbers()
  randoms()
  patterns()
  arrays()
  resources()
