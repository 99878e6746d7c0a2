import scala.collection.{GenSeq, mutable}
import scala.collection.JavaConverters.*

def total(xs: Traversable[Int], ys: GenSeq[Int]): Int = xs.sum + ys.sum

def kind(value: Any): String = value match
  case c: Char => "character " + c
  case _: Array[?] => "array"
  case _ => "other"

@main def olderNames(): Unit =
  val stack = mutable.ArrayStack(1, 2)
  println((total(Set(1), stack), mutable.TreeSet(1, 2, 3, 4).from(2).until(4), java.util.Arrays.asList("a").asScala))
  println(List(null, "text", Array(1), 'c').map(kind))
  val sorted: collection.SortedMap[Int, Int] = collection.SortedMap(2 -> 0) ++ List(1 -> 0) + (0 -> 0)
  println((sorted, collection.immutable.Queue(1).enqueue(List(2, 3)), Vector(7).toIterable(0)))
