import scala.collection.{AbstractIterator, BuildFrom, Factory, mutable}

class Countdown(from: Int) extends Iterable[Int]:
  def iterator: Iterator[Int] = new AbstractIterator[Int]:
    private var left = from
    def hasNext: Boolean = left > 0
    def next(): Int =
      left -= 1
      left + 1

class Squares(val length: Int) extends IndexedSeq[Int]:
  def apply(i: Int): Int = i * i

class Pairs[V](entries: List[(String, V)]) extends Map[String, V]:
  def get(key: String): Option[V] = entries.collectFirst { case (`key`, value) => value }
  def iterator: Iterator[(String, V)] = entries.iterator
  def removed(key: String): Pairs[V] = Pairs(entries.filter(_._1 != key))
  def updated[W >: V](key: String, value: W): Pairs[W] = Pairs[W]((key, value) :: removed(key).toList)

def repeated[A, C](elem: A, times: Int)(using factory: Factory[A, C]): C =
  val builder = factory.newBuilder
  for _ <- 1 to times do builder += elem
  builder.result()

def doubled[A, CC[X] <: Iterable[X]](xs: CC[A])(using build: BuildFrom[CC[A], A, CC[A]]): CC[A] =
  build.fromSpecific(xs)(xs.iterator.flatMap(x => Iterator(x, x)))

@main def extending(): Unit =
  println((Countdown(4), Countdown(4).map(_ * 2), Countdown(5).grouped(2).toList, Countdown(3).max))
  println((Squares(4), Squares(4).reverse, Squares(4) == List(0, 1, 4, 9), Squares(5).indexOf(9)))
  println((Pairs(List("a" -> 1)) + ("b" -> 2) - "a", Pairs(List("a" -> 1)) == Map("a" -> 1)))
  println((repeated[Int, List[Int]](1, 2), repeated[Char, String]('x', 3), repeated[Int, Set[Int]](7, 3)))
  println((doubled(List(1, 2)), doubled(Vector("a")), doubled(mutable.ArrayBuffer(0))))
  println((1 to 3).to(List) :: "ab".to(Vector) :: List(2, 1).to(collection.SortedSet) :: Nil)
  Vector(1, 2, 3, 4) match
    case first +: middle :+ last => println((first, middle, last))
    case _ => println("short")
  mutable.ArrayBuffer(1, 2, 3) match
    case mutable.ArrayBuffer(first, rest*) => println((first, rest.sum))
    case _ => println("empty")
  val half = (n: Int) => Option.when(n % 2 == 0)(n / 2)
  println((List(1, 2, 4).collect(half.unlift), half.unlift.lift eq half))
  println((List(1, 2), Vector(3, 4)).zipped.map(_ * _))
  val all = mutable.TreeSet(1, 5, 9)
  val middle = all.range(3, 7)
  middle ++= List(4, 8)
  println((all, middle, middle.clone() ++= List(6, 7)))
