import scala.collection.immutable.Stream

@main def lazyLists(): Unit =
  lazy val fibs: LazyList[BigInt] = BigInt(0) #:: BigInt(1) #:: fibs.zip(fibs.tail).map(_ + _)
  println(fibs.take(10).toList)
  println(fibs)

  def sieve(candidates: LazyList[Int]): LazyList[Int] =
    candidates.head #:: sieve(candidates.tail.filter(_ % candidates.head != 0))
  println(sieve(LazyList.from(2)).takeWhile(_ < 30).mkString(" "))

  lazy val cycle: LazyList[Int] = LazyList(1, 2, 3) #::: cycle
  println(cycle.slice(2, 7).toList)

  val noisy = LazyList.tabulate(3) { i => println("cell " + i); i }
  val doubled = noisy.map(_ * 2)
  println(doubled)
  println(doubled.head)
  println(doubled.force)
  doubled match
    case first #:: second #:: _ => println(first + second)
    case _ => println("short")

  println(LazyList.iterate(27)(n => if n % 2 == 0 then n / 2 else 3 * n + 1).indexOf(1))
  println(LazyList.unfold(3)(n => if n == 0 then None else Some((n, n - 1))).scanLeft(0)(_ + _).toList)

  def naturals(from: Int): Stream[Int] = from #:: naturals(from + 1)
  val odd = naturals(0).map { n => print(n); n }.filter(_ % 2 == 1)
  println(odd)
  println((odd.take(3).toList, odd, List(1, 2).toStream.force))
  odd match
    case first #:: rest => println((first, rest.head))
    case _ => println("empty")
