// jvm only: a million elements take the interpreter minutes
import scala.collection.{immutable, mutable}

/** Nothing overflows the stack, or takes quadratic time, on a million elements. */
@main def million(): Unit =
  val n = 1000000
  val list = List.range(0, n)
  println(list.map(_ + 1).filter(_ % 2 == 0).flatMap(x => List(x, x)).foldRight(0L)(_ + _))
  println((list == list.map(x => x), list.hashCode, (list ::: list).length, (list :+ 1).last, list.init.size))
  println((list.sortBy(-_).head, list.zip(list.tail).count(_ < _), list.takeRight(2), list.mkString.length))

  var vector = Vector.empty[Int]
  for i <- 0 until n do vector = if i % 2 == 0 then vector :+ i else i +: vector
  for i <- 0 until n do vector = vector.tail :+ i
  println((vector == list, vector.updated(n / 2, -1).slice(n / 2 - 1, n / 2 + 2)))

  val lazyList = LazyList.from(0)
  println(
    (lazyList.drop(n).head, lazyList.filter(_ > n).head, lazyList.flatMap(x => if x < n then Nil else List(x)).head)
  )
  println(lazyList.take(n).force.length)

  def countdown(from: Int): Iterator[Int] =
    if from == 0 then Iterator.empty else Iterator.single(from) ++ countdown(from - 1)

  println((countdown(n).size, list.foldLeft(Iterator.empty[Int])(_ ++ Iterator.single(_)).size))

  println((list.toSet.size, list.groupBy(_ % 100000).size, list.to(mutable.LinkedHashSet).last))
  println(immutable.TreeSet.from(list).range(500, 503))
  val queue = mutable.Queue.from(list)
  while queue.size > 1 do queue.dequeue()
  println((queue, mutable.PriorityQueue.from(list).dequeueAll.last))
