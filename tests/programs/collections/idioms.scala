import scala.collection.{immutable, mutable}
import scala.collection.immutable.{BitSet, Queue, SortedMap, TreeSet}

/** Everyday uses of the collections, where the types are left to inference. */
case class Point(x: Int, y: Int):
  def +(other: Point): Point = Point(x + other.x, y + other.y)

val text = """3 apples, 12 pears
             |7 plums
             |
             |1 fig, 3 limes""".stripMargin

def parsing(): Unit =
  println(text.split("\n\n").map(_.linesIterator.map(_.takeWhile(_.isDigit).toInt).sum).max)
  println(
    text.linesIterator.filter(_.nonEmpty).flatMap(_.split(", ")).map { case s"$n $fruit" => fruit -> n.toInt }.toMap
  )
  println("""\d+""".r.findAllIn(text).map(_.toLong).toVector.sorted(using Ordering[Long].reverse).take(3).product)
  val Array(count, name) = "7 plums".split(" "): @unchecked
  println(name.capitalize * count.toInt.min(2))
  println(text.filter(_.isLetter).groupMapReduce(identity)(_ => 1)(_ + _).toSeq.sortBy((c, n) => (-n, c)).take(3))
  println(text.split("\\s+").flatMap(_.toIntOption).toList)
  println(text.split('\n').flatMap(_.split(", ")).mkString("/"))
  println("abcde".sliding(2).zipWithIndex.collectFirst { case (pair, i) if pair == "cd" => i })
  println(
    "hello".map(c => (c + 1).toChar) + "hello".map(_.toUpper) + "hello".map(_ - 'a') + "hello".zip("help").count(_ == _)
  )
  println(
    ("abc".toSet intersect "bcd".toSet, "abc".toList.map(_.asDigit), ('a' to 'e').mkString, "1101".foldLeft(0)(_ * 2 + _.asDigit))
  )
  println(List("ab", "cd").transpose.map(_.mkString) ++ List("ab", "cd").flatten ++ List("x y").flatMap(_.split(" ")))

def grids(): Unit =
  val rows = Vector("#.#", "..S")
  val cells =
    (for (row, y) <- rows.zipWithIndex; (c, x) <- row.zipWithIndex yield Point(x, y) -> c).toMap.withDefaultValue(' ')
  println(
    (cells.find(_._2 == 'S').map(_._1), cells(Point(9, 9)), cells.keys.map(_.x).max, cells.values.count(_ == '#'))
  )
  println(cells.collect { case (p, '#') => p }.toSet.map(_ + Point(1, 1)))
  val table = Array.tabulate(2, 3)(_ * 3 + _)
  table(1)(2) += 10
  println((table.map(_.sum).toList, table.transpose.map(_.mkString).mkString("|"), table.flatten.max, table.indices))
  println(for dx <- -1 to 1; dy <- -1 to 1 if dx != 0 || dy != 0 yield dx * dy)
  println(Vector.fill(2, 2)(0).updated(1, Vector(1, 2)).map(_.reverse).transpose)
  println((10 to 1 by -3).toList ++ (1L to 3L) ++ Seq.tabulate(2)(_.toDouble))

def searching(): Unit =
  val edges = Map(1 -> List(2 -> 7, 3 -> 1), 3 -> List(2 -> 2, 4 -> 9), 2 -> List(4 -> 1))
  val distance = mutable.Map(1 -> 0).withDefaultValue(Int.MaxValue)
  val frontier = mutable.PriorityQueue((0, 1))(using Ordering.by[(Int, Int), Int](_._1).reverse)
  while frontier.nonEmpty do
    val (cost, node) = frontier.dequeue()
    for (next, weight) <- edges.getOrElse(node, Nil) if cost + weight < distance(next) do
      distance(next) = cost + weight
      frontier.enqueue((cost + weight, next))
  println(distance.toList.sorted)

  def visit(queue: Queue[Int], seen: Set[Int]): Set[Int] = queue.dequeueOption match
    case Some((node, rest)) =>
      val fresh = edges.get(node).toList.flatten.map(_._1).filterNot(seen)
      visit(rest.enqueueAll(fresh), seen ++ fresh)
    case None => seen
  println(visit(Queue(1), Set(1)))

  val memo = mutable.HashMap.empty[Int, Long]
  def fib(n: Int): Long = if n < 2 then n else memo.getOrElseUpdate(n, fib(n - 1) + fib(n - 2))
  println(fib(80))
  println(Iterator.iterate((0, 1)) { case (a, b) => (b, a + b) }.map(_._1).dropWhile(_ < 100).next())
  println(List(1, 2, 3).permutations.map(_.sliding(2).map { case Seq(a, b) => (a - b).abs; case _ => 0 }.sum).max)
  println((1 to 4).combinations(2).collect { case Seq(a, b) if a + b == 5 => a * b }.toList)

def maps(): Unit =
  val words = "the cat and the hat".split(" ").toList
  val index = mutable.Map[Char, mutable.ListBuffer[String]]()
  for word <- words do index.getOrElseUpdate(word.head, mutable.ListBuffer()) += word
  println(index.view.mapValues(_.toList).toMap)
  val counts = words.foldLeft(Map.empty[String, Int])((m, w) => m + (w -> (m.getOrElse(w, 0) + 1)))
  println((counts.maxBy(_._2), counts.map(_.swap), counts.map((w, n) => w * n), counts.filter((_, n) => n > 1).keySet))
  println(counts.map { case (w, n) => w.length -> n } ++ Map(0 -> 0) - 3)
  println(words.groupBy(identity).map((w, ws) => (w, ws.size)) == counts)
  println(
    (SortedMap.from(counts).map((w, n) => (w.reverse, n)), counts.to(SortedMap).rangeFrom("h"), words.map(counts))
  )
  println(
    (TreeSet(3, 1, 2).map(_ * -1), BitSet(1, 5).map(_ + 1) | BitSet(0), words.to(TreeSet).headOption, Set(1, 2).flatMap(n => Set(n, -n)))
  )
  val tally = mutable.Map.empty[String, Int].withDefaultValue(0)
  words.foreach(tally(_) += 1)
  tally --= List("cat")
  tally += "dog" -> 5
  println(
    (tally.toSeq.sortBy(_._1), tally.values.sum, counts.keySet -- tally.keys, counts.updatedWith("the")(_.map(_ + 1)))
  )

def sequences(): Unit =
  val xs = List(3, 1, 4, 1, 5)
  println(
    (xs.zip(xs.tail).map(_ - _), xs.lazyZip(xs.tail).map(_ max _), xs.zipWithIndex.maxBy(_._1)._2, xs.scanLeft(0)(_ + _))
  )
  println(
    (xs.map(n => Option.when(n > 1)(n)).flatten, xs.flatMap(n => Option.when(n > 3)(n)), xs ++ Some(9), xs.reduce(_ max _))
  )
  println(
    (xs.foldRight(List.empty[Int])(_ :: _), xs.map(n => (n, n.toString)).unzip, xs.sum.toDouble / xs.size, xs.map(BigInt(_)).product)
  )
  println((xs.view.map(_ * 2).filter(_ > 2).to(Vector), xs.iterator.grouped(2).map(_.sum).toSeq, 0 +: xs :+ 0.5))
  println(
    (xs.toArray.sorted.mkString, xs.toArray.zipWithIndex.toMap, Array(1, 2) ++ xs sameElements Array(1, 2, 3, 1, 4, 1, 5))
  )
  val stack = mutable.Stack[Char]()
  "([".foreach(stack.push)
  val buffer = mutable.ArrayBuffer.fill(3)(1)
  buffer(0) += 4
  buffer.sortInPlace()
  println(
    (stack.pop(), stack.top, buffer, buffer.toSeq, immutable.ArraySeq(1, 2).map(_ + 1), (List.newBuilder[Int] += 1 ++= xs).result())
  )
  val out = new StringBuilder
  for n <- xs do out.append(n).append(',')
  out += '!'
  println(out.dropRight(2).reverse.toString + out.length)
  xs match
    case a :: b :: rest if a > b => println(rest)
    case List(_, _*) | Nil => println("other")

@main def idioms(): Unit =
  parsing()
  grids()
  searching()
  maps()
  sequences()
