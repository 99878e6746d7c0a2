import scala.collection.immutable.{BitSet, SortedSet}

def show(values: Any*): Unit = println(values.mkString(" | "))
def total(xs: Seq[Int]): Int = xs.sum

@main def conversions(): Unit =
  show(IArray(1, 2).zip(IArray(3, 4)).unzip._2.toList, IArray(IArray(1, 2), IArray(3, 4)).transpose.flatten.toList, (IArray(1) ++ IArray(2)).toList, (0 +: IArray(1)).toList, (for x <- IArray(1, 2) if x > 1 yield x).toList)
  show(total(Array(1, 2)), Array(1, 2).mkString, Array(1, 2).toSeq, Array(Array(1)).flatten.toList, (Array(1): collection.Seq[Int]), (Array(1): Iterable[Int]), List(Array(1)).flatten)
  show(Map(1 -> "a").collect { case (k, v) => v }, Map(1 -> "a").collect { case (k, v) => v -> k }, "ab".collect { case 'a' => 'z' }, "ab".collect { case 'a' => 1 }, SortedSet(1, 2).collect { case n => -n }, BitSet(1).collect { case n => n + 1 })
