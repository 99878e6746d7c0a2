import scala.collection.concurrent.TrieMap
import scala.collection.immutable.{IntMap, LongMap}
import scala.collection.mutable

def integerMaps(): Unit =
  val names = IntMap(3 -> "c", -1 -> "z", 1 -> "a", 200 -> "far")
  println(names)
  val changed: IntMap[String] = names + (2 -> "b") - 200 ++ List(0 -> "o")
  println((changed, changed.firstKey, changed.lastKey, changed.get(2), changed.get(200)))
  println(names.map((key, name) => (key * 2, name.length)))
  println(names.map((key, name) => (name, key)).toList.sorted)
  println(names.map(_._2))
  println(names.filter(_._1 > 0).transform((key, name) => name * key.min(3)))
  println(names.unionWith(IntMap(1 -> "A", 9 -> "I"), (_, own, other) => own + other))
  println(names.intersectionWith(IntMap(1 -> 5, 9 -> 6), (key, name, n) => name * (key + n)))
  println(names.updateWith(1, "!", _ + _).modifyOrRemove((key, name) => Option.when(key < 3)(name)))
  println(names == Map(1 -> "a", 3 -> "c", 200 -> "far", -1 -> "z"))
  println(List(5L -> 'a', Long.MinValue -> 'b', (1L << 40) -> 'c').to(LongMap))
  println(LongMap.singleton(7L, 1).updatedWith(7L)(_.map(_ + 1)))

def longMaps(): Unit =
  val memo = mutable.LongMap(0L -> 0L, 1L -> 1L)
  def fibonacci(n: Long): Long = memo.getOrElseUpdate(n, fibonacci(n - 1) + fibonacci(n - 2))
  println((fibonacci(60), memo.size, memo(10), memo.contains(61)))
  val small: mutable.LongMap[Long] = memo.filter(_._1 < 4)
  println(small.mapValuesNow(_ * 10).toList.sorted)
  val counts = mutable.LongMap.withDefault[Int](_ => 0)
  counts(4) += 2
  println((counts, counts.clone()(9), counts.get(9)))
  try memo(-5)
  catch case missing: NoSuchElementException => println(missing.getMessage)

def trieMaps(): Unit =
  val shared = TrieMap("a" -> 1)
  val before = shared.snapshot()
  println(List(shared.putIfAbsent("a", 2), shared.putIfAbsent("b", 2), shared.replace("c", 3), shared.replace("b", 3)))
  println(List(shared.replace("a", 5, 6), shared.replace("a", 1, 6), shared.remove("b", 2), shared.remove("b", 3)))
  println((shared.getOrElseUpdate("d", 4), shared.updateWith("d")(_.map(_ + 1)), shared.updateWith("a")(_ => None)))
  println((shared, before))

@main def run(): Unit =
  integerMaps()
  longMaps()
  trieMaps()
