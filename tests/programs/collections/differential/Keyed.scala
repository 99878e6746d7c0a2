import scala.collection.{Map, Set, SortedMap, SortedSet, immutable, mutable}

/** Sets and maps, whose order of iteration shows in every result. */
object Keyed:
  def sets(t: Trial, start: immutable.Set[Int]): Unit =
    var xs = start
    t.run {
      observeSet(t, xs)
      xs = t.below(7) match
        case 0 | 1 => xs + t.below(200)
        case 2 => xs ++ t.numbers(30, 200)
        case 3 => xs -- t.numbers(60, 200)
        case 4 => xs -- xs.toList.drop(t.below(6))
        case 5 => xs | t.numbers(6, 200).toSet
        case _ => xs.filter(_ % 3 != 0)
    }

  def mutableSets(t: Trial, xs: mutable.Set[Int]): Unit = t.run {
    observeSet(t, xs)
    t.below(6) match
      case 0 | 1 => for x <- t.numbers(9, 200) do t.see("add")(xs.add(x))
      case 2 => xs ++= t.numbers(20, 200).toVector
      case 3 => for x <- t.numbers(40, 200) do t.see("remove")(xs.remove(x))
      case 4 => xs.filterInPlace(_ % 3 != 0)
      case _ => t.see("clone")(xs.clone())
  }

  private def observeSet(t: Trial, xs: Set[Int]): Unit =
    Iterables.observe(t, xs)
    val x = t.below(200)
    val other = (t.numbers(5, 200) ++ xs.toList.take(2)).toSet
    t.see("contains")((xs(x), xs.subsetOf(other), other.subsetOf(xs)))
    t.see("union")(xs | other)
    t.see("intersect")(xs & other)
    t.see("diff")(xs &~ other)
    t.see("subsets")(xs.take(3).subsets())
    t.see("equality")((xs == xs.toList.reverse.toSet, xs == other, xs.hashCode))
    xs match
      case sorted: SortedSet[Int] =>
        t.see("ranges")(
          (sorted.range(x, x + 60), sorted.rangeFrom(x), sorted.rangeTo(x), sorted.minAfter(x), sorted.maxBefore(x))
        )
        t.see("sortedMap")((sorted.map(-_), sorted.iteratorFrom(x)))
      case _ => ()

  def maps(t: Trial, start: immutable.Map[String, Int]): Unit =
    var xs = start
    t.run {
      observeMap(t, xs)
      t.see("transform")(xs.transform((key, value) => key.length + value))
      xs = t.below(7) match
        case 0 | 1 => xs + (key(t) -> t.below(50))
        case 2 => xs ++ entries(t, 30)
        case 3 => xs -- entries(t, 60).map(_._1)
        case 4 => xs -- xs.keys.toList.drop(t.below(6))
        case 5 => xs.updatedWith(key(t))(old => if old.isEmpty then Some(1) else None)
        case _ => xs.filter(_._2 % 3 != 0)
    }

  def mutableMaps(t: Trial, xs: mutable.Map[String, Int]): Unit = t.run {
    observeMap(t, xs)
    t.below(8) match
      case 0 | 1 => for entry <- entries(t, 9) do t.see("put")(xs.put(entry._1, entry._2))
      case 2 => xs ++= entries(t, 20).toVector
      case 3 => for entry <- entries(t, 40) do t.see("remove")(xs.remove(entry._1))
      case 4 => for entry <- entries(t, 9) do t.see("getOrElseUpdate")(xs.getOrElseUpdate(entry._1, entry._2))
      case 5 => for entry <- entries(t, 9) do t.see("updateWith")(
        xs.updateWith(entry._1)(old => Some(old.getOrElse(0) + 1))
      )
      case 6 => xs.filterInPlace((_, value) => value % 3 != 0).mapValuesInPlace((_, value) => value + 1)
      case _ => t.see("clone")(xs.clone())
  }

  /** A key. Some have equal hash codes, since "Aa" and "BB" do. */
  private def key(t: Trial): String = List("Aa", "BB")(t.below(2)) + List("Aa", "BB", "x")(t.below(3)) + t.below(20)

  private def entries(t: Trial, maxCount: Int): List[(String, Int)] =
    t.numbers(maxCount, 50).map(value => (key(t), value))

  private def observeMap(t: Trial, xs: Map[String, Int]): Unit =
    val wanted = if xs.nonEmpty && t.below(2) == 0 then xs.last._1 else key(t)
    val n = t.around(xs.size)
    val more = entries(t, 4)
    t.see("self")((xs, xs.size, xs.mkString(";")))
    t.see("apply")(xs(wanted))
    t.see("get")((xs.get(wanted), xs.getOrElse(wanted, -1), xs.contains(wanted), xs.lift(wanted)))
    t.see("keys")((xs.keys, xs.keySet, xs.keySet.map(_.length), xs.keySet.filter(_ > wanted)))
    t.see("values")((xs.values, xs.values.map(_ + 1)))
    t.see("head")(xs.head)
    t.see("tail")(xs.tail)
    t.see("slices")((xs.take(n), xs.drop(n.abs)))
    t.see("grouped")(xs.grouped(6))
    t.see("filter")((xs.filter(_._2 > 20), xs.partition(_._2 % 2 == 0)))
    t.see("map")((xs.map((key, value) => (value, key)), xs.map(_._2)))
    t.see("flatMap")(xs.flatMap((key, value) => List((key, value), (key + "!", 0))))
    t.see("collect")(xs.collect { case (key, value) if value > 10 => (value % 9, key) })
    t.see("for")(for (key, value) <- xs if value > 10 yield (key, -value))
    t.see("concat")(xs ++ more)
    t.see("groupBy")(xs.groupBy(_._2 % 3))
    t.see("view")((xs.view.mapValues(_ * 2).toMap, xs.view.filterKeys(_ > wanted).toList, xs.view.toString))
    t.see("to")((xs.toList, xs.toSeq, xs.toMap, xs.to(mutable.Map), xs.toList.to(immutable.TreeMap)))
    t.see("equality")((xs == xs.toList.reverse.toMap, xs == more.toMap, xs.hashCode))
    xs match
      case sorted: SortedMap[String, Int] =>
        t.see("ranges")(
          (sorted.rangeFrom(wanted), sorted.rangeTo(wanted), sorted.minAfter(wanted), sorted.maxBefore(wanted))
        )
      case _ => ()
