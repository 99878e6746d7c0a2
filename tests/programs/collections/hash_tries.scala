import scala.collection.immutable.{HashMap, HashSet}

/** A key that shares its whole hash with two others. */
final case class Key(n: Int):
  override def hashCode: Int = n / 3 * 7919

@main def run(): Unit =
  val random = scala.util.Random(7)
  def entries(size: Int): List[(Key, Int)] = List.fill(size)((Key(random.nextInt(150)), random.nextInt(10)))
  for size <- List(0, 1, 2, 5, 20, 120); otherSize <- List(1, 6, 90) do
    val (own, other) = (entries(size), entries(otherSize))
    val (left, right) = (HashMap.from(own), HashMap.from(other))
    val before = (left.toList, right.toList)

    // Equal tries have one shape, so their hashes come in one order.
    def agrees(map: HashMap[Key, Int], expected: List[(Key, Int)]): Boolean =
      val stepwise = expected.foldLeft(HashMap.empty[Key, Int])(_ + _)
      map == stepwise && map.keysIterator.map(_.##).sameElements(stepwise.keysIterator.map(_.##))

    val (keys, otherKeys) = (HashSet.from(left.keysIterator), HashSet.from(right.keysIterator))
    val checks = List(
      agrees(left ++ right, own ++ other),
      agrees(left.filter(_._2 < 3), left.toList.filter(_._2 < 3)),
      agrees(left -- right.keys, own.filterNot(entry => right.contains(entry._1))),
      (keys | otherKeys) == (own ++ other).map(_._1).toSet,
      (keys -- otherKeys) == keys.toList.diff(otherKeys.toList).toSet,
      before == (left.toList, right.toList)
    )
    val union = left ++ right
    println(s"${union.size} ${union.values.sum} ${(keys & otherKeys).size} ${checks.forall(identity)}")
