import scala.collection.{mutable, immutable}
import scala.collection.mutable.{ArrayBuffer, ListBuffer}
import scala.util.{Random, Try, Sorting}
import scala.math.Ordering.Implicits.*

/** Each paragraph of `main` uses one part of the API as programs do, leaving the types to inference. */
object Api:
  val xs = List(3, 1, 2)
  val arr = Array(3, 1, 2)
  val s = "hello world"
  val m = Map("a" -> 1, "b" -> 2)
  val v = Vector(1.5, 2.5)
  def greatest[T: Ordering](a: Array[T]): T = a.max
  def reversed[T: reflect.ClassTag](a: Seq[T]): Array[T] = a.toArray.reverse
  def sumAll[A](it: IterableOnce[A])(using n: Numeric[A]): A = it.iterator.sum
  def successors(ns: Int*): Seq[Int] = ns.map(_ + 1)

  def main(args: Array[String]): Unit =
    println(arr.toSeq == xs)
    println(arr.view.map(_ * 2).toList)
    println(arr.sortWith(_ > _).toList)
    println(arr.reverseIterator.toList)
    println(arr.headOption)

    println(successors(arr*))
    println(successors(xs*))
    println(arr.foldRight("")(_.toString + _))
    println(arr.lastIndexWhere(_ > 1))
    println(arr.zipWithIndex.filter(_._1 > 1).map(_._2).toList)

    println(Array(arr, arr).flatMap(a => a).length)
    println(Array(arr, arr).flatMap(_.map(_ + 1)).toList)
    println(xs.flatMap(_ => arr))
    println(List(arr, arr).flatten)

    println(arr.endsWith(Array(2)))
    println(arr.startsWith(Array(3)))
    println(arr.diff(Array(1)).toList)
    println(arr.to(ArrayBuffer))
    println(xs.to(Array).length)
    println(arr.zip(s).toList)

    println(Array.ofDim[Int](2, 2).map(_.toList).toList)
    println(arr.clone.updated(0, 9).toList)
    println(arr.scanLeft(0)(_ + _).toList)
    println(arr.maxBy(-_))
    println(greatest(arr))
    println(reversed(xs).toList)

    println(Array("a", "bb").flatMap(_.toList).toList)
    println(Array("a", "bb").flatMap(x => x).length)
    println(Array("a", "bb").flatten.mkString)
    println(Array(Some(1), None).flatten.toList)

    println(s.split(" ").map(_.capitalize).mkString(" "))
    println(s.toCharArray.sorted.mkString)
    println(s.groupBy(identity).view.mapValues(_.length).toMap)
    println(s.indices.filter(s(_) == 'l'))

    println(s.zipWithIndex.filter(_._2 % 2 == 0).map(_._1).mkString)
    println(s.forall(_.isLower))
    println(s.count("aeiou".contains))
    println(s.filter("aeiou".contains(_)))
    println(s.sum.toInt)

    println(s.toSeq.combinations(2).size)
    println(s.lift(20))
    println(s.headOption)
    println(s.foldRight(0)((c, n) => n + c))
    println(s.scanLeft(0)(_ + _).last)
    println(s.find(_ == 'o'))
    println(s.lastIndexWhere(_ == 'o'))

    println(s.contains("lo"))
    println(s.contains('l'))
    println(s.indexOf('w'))
    println(s.toArray.length)
    println(s.toVector.tail)
    println(s.grouped(3).toList)
    println(s.reverse == s)
    println(s.flatMap(c => Seq(c, c)).size)

    println(s.view.drop(2).takeWhile(_ != ' ').mkString)
    println(s.lazyZip(s.tail).count(_ == _))
    println(s.zip(s.tail).exists { case (a, b) => a == b })
    println(s.iterator.sliding(2).map(_.mkString).next())

    println(s.toSet - 'l')
    println(s.padTo(13, '.'))
    println(s.tails.count(_.startsWith("l")))
    println(s.map(Map('h' -> 1).withDefaultValue(0)).sum)
    println(s.collect { case c if c > 'o' => c.toInt })

    println(m.map(_._2).sum)
    println(m.flatMap { case (k, n) => List.fill(n)(k) })
    println(m.flatMap((k, n) => Option.when(n > 1)(k -> n)))
    println(m.keys.toList.sorted)
    println(m.values.toList)
    println(m.toList.sortBy(-_._2))

    println(m.exists(_._2 > 1))
    println(m.foldLeft(0) { case (a, (_, n)) => a + n })
    println(m.mapValues(_ + 1).toMap)
    println(m.filterKeys(_ == "a").toMap)
    println(m ++ List("c" -> 3))
    println(m ++ m.view.mapValues(_ * 2))
    println(m.unzip)

    println(m.groupMap(_._2 % 2)(_._1))
    println(m.minBy(_._2))
    println(m.get("a").map(_ + 1))
    println(m + ("a" -> 2, "z" -> 3))
    println(m.zipWithIndex)
    println(m.transform((_, n) => n * 2))
    println(m.to(mutable.TreeMap))
    println(m.keySet & Set("a"))

    println(m ++ Some("q" -> 0))
    println(m.removedAll(List("a")))
    println(for (k, n) <- m; i <- 1 to n yield k * i)
    println(for (k, n) <- m; i <- 1 to n yield (k * i, i))
    m.foreach((k, n) => print(k + n))
    m.foreachEntry((k, n) => print(k + n))

    println(Set(1, 2) ++ xs)
    println(Set(1, 2) ++ Set("a"))
    println(Set(1, 2) + 3 - 1)
    println(xs.toSet.contains(1))
    println(xs.toSet.subsets(2).toList)
    println(xs.filter(Set(1, 2)))
    println(Set(1, 2).map(_ % 2))
    println(Set(Set(1), Set(2)).flatten)
    println(xs.toSet -- Set(1))

    println(xs.sorted(Ordering[Int].reverse))
    println(xs.sortBy(x => (x % 2, -x)))
    println(List(xs, xs.tail).sorted)
    println(xs.map(_.toLong).sum)
    println(v.sum / v.length)
    println(v.max)
    println(xs.reduceLeft(math.max))
    println(xs.fold(0)(_ + _))
    println(xs.minByOption(-_))

    println(xs.zip(LazyList.from(1)))
    println(xs.zip(Iterator.continually(0)))
    println(xs.lazyZip(v).map((a, b) => a * b).sum)
    println(xs.lazyZip(v).toList)
    println(xs.lazyZip(xs).toMap)
    println(xs.partitionMap(x => Either.cond(x > 1, x, s)))
    println(xs.indices.map(xs))

    println(xs.sliding(2).collect { case List(a, b) => a - b }.toList)
    println(xs.tails.collect { case h :: t => h + t.size }.toList)
    println(xs.iterator.zipWithIndex.toMap)
    println(xs.andThen(_ + 1)(0))
    println(xs.applyOrElse(5, _ => 0))
    println(sumAll(xs))

    println(Random(1).shuffle(xs))
    println(Random(1).shuffle(1 to 5))
    println(Random(1).shuffle(s))
    println(Random(1).shuffle(arr).toList)
    println(Random(1).shuffle(v))
    println(Random(1).shuffle((1 to 5).toSet))
    println(Random(1).shuffle(ArrayBuffer(1, 2, 3)))

    println(Seq.empty[Int].sum)
    println(List.tabulate(2, 2)(_ + _))
    println(List.iterate(1, 4)(_ * 2))
    println(List.range('a', 'd'))
    println(Vector.range(0L, 6L, 2L))
    println(List.concat(xs, v))
    println(Seq(1, 2) match { case Seq(a, rest*) => rest })
    println(List.unfold(3)(n => Option.when(n > 0)((n, n - 1))))

    println((0 until 3).flatMap(i => (0 until i).map((i, _))))
    println((1 to 3).reverse)
    println((0 to 10 by 5).zipWithIndex)
    println((1 to 4).map(BigInt(_)).product)
    println((BigInt(1) to BigInt(3)).sum)
    println((BigDecimal(0) to 1 by 0.5).toList)
    println(('a' to 'c').zip(1 to 3).toMap)
    println((1L until 10L by 4).toList)

    val b = ArrayBuffer[Int]()
    b += 1
    b ++= xs
    b ++= arr
    b.append(7)
    b.insert(0, 9)
    b -= 1
    5 +=: b
    b.addOne(1).addAll(xs)
    b.remove(0)
    println(b)
    println(b.toArray.length)
    println(b.sorted)
    println(b.last)
    b.clear()
    println(b :+ 1)

    val lb = new ListBuffer[String]
    lb += "a" += "b"
    lb.prepend("c")
    println(lb.toList)
    println(lb.result())
    println(new mutable.HashMap[Int, Int])
    println(new mutable.Queue[Int])
    println(new mutable.Stack[Int]())
    println(new ArrayBuffer[Int](10))
    println(new mutable.ArrayDeque[Int])

    val pq = new mutable.PriorityQueue[(Int, String)]()(Ordering.by(-_._1))
    pq += ((1, "a"))
    pq.enqueue(0 -> "b")
    println(pq.dequeue())
    val pq2 = mutable.PriorityQueue.empty[Int](using Ordering.Int.reverse)
    pq2 ++= xs
    println(pq2.head)
    println(mutable.PriorityQueue[Int]().isEmpty)
    println(new mutable.PriorityQueue[Int].size)

    val mm = mutable.Map[Int, List[Int]]().withDefaultValue(Nil)
    mm(1) ::= 2
    mm(1) :+= 3
    mm += (2 -> xs)
    mm.put(3, Nil)
    mm -= 3
    println(mm)
    println(mm.toMap)
    val ts = new mutable.TreeSet[Int]()(using Ordering[Int].reverse)
    ts ++= xs
    println(ts)
    println(mutable.SortedMap(2 -> 1, 1 -> 1).head)

    var im = Map.empty[Int, Set[Int]].withDefaultValue(Set.empty)
    im += 1 -> (im(1) + 2)
    im -= 5
    println(im)
    var is = Set.empty[(Int, Int)]
    is += ((1, 2))
    is += 3 -> 4
    is ++= List((5, 6))
    println(is)
    var iv = Vector.empty[Int]
    iv :+= 1
    iv +:= 0
    println(iv)

    val sb = new StringBuilder("ab")
    sb.append(1).append("x").append('c')
    sb ++= "de"
    sb.setCharAt(0, 'z')
    sb(1) = 'y'
    println(sb.toString())
    println(sb.length())
    println(sb.reverse.mkString)
    println(sb.isEmpty)
    sb.setLength(2)
    println(sb.result())
    println(StringBuilder().append(2.5))
    println(xs.addString(StringBuilder(), "-"))
    println("a" + sb)

    val it = xs.iterator.buffered
    println(it.head)
    println(it.next)
    println(Iterator.from(1).map(x => x * x).takeWhile(_ < 20).toList)
    println(Iterator.fill(2)(1).flatMap(x => Some(x)).sum)
    println(Iterator(1, 2).flatMap(x => Array(x)).toSeq)
    println(LazyList.continually(xs).flatten.take(4).toList)

    println(Some(1) ++ Some(2))
    println(Some(1).toList ::: xs)
    println(List(Some(1), None).flatten)
    println(List(Try(1)).flatMap(_.toOption))
    println(Option(xs).toSeq.flatten)
    println(xs.zip(Some(1)))
    println(Vector(xs, xs).transpose)
    println(List("ab", "cd").map(_.toList).transpose)
    println(Vector("ab", "cd").transpose)

    Sorting.quickSort(arr)
    arr.sortInPlace()
    println(arr.toList)
    println(immutable.Queue(1).enqueue(2).dequeue)
    println(immutable.ListMap(m.toSeq.sortBy(-_._2)*))
    println(immutable.SortedSet(xs*).rangeFrom(2))
    println(immutable.TreeMap(1 -> 2).updated(0, 1).firstKey)
    println(xs.search(3))
    println(IndexedSeq(1).sizeIs == 1)
