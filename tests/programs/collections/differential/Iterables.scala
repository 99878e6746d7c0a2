import scala.collection.mutable

/** The operations that every collection has. */
object Iterables:
  def observe(t: Trial, xs: Iterable[Int]): Unit =
    val n = t.around(xs.size)
    val m = t.around(xs.size)
    val k = t.below(4) + 2
    t.see("self")(xs)
    t.see("sizes")((xs.size, xs.isEmpty, xs.nonEmpty, xs.sizeCompare(n).sign, xs.sizeIs > m))
    t.see("head")(xs.head)
    t.see("last")(xs.last)
    t.see("tail")(xs.tail)
    t.see("init")(xs.init)
    t.see("options")((xs.headOption, xs.lastOption, xs.minOption, xs.maxByOption(_ % k), xs.reduceOption(_ - _)))
    t.see("take")((xs.take(n), xs.takeRight(n)))
    t.see("drop")((xs.drop(n), xs.dropRight(n)))
    t.see("slice")(xs.slice(n, m))
    t.see("splitAt")(xs.splitAt(n))
    t.see("while")((xs.takeWhile(_ % k != 0), xs.dropWhile(_ % k != 0)))
    t.see("span")(xs.span(_ % k != 0))
    t.see("filter")((xs.filter(_ % k != 0), xs.filterNot(_ % k != 0)))
    t.see("partition")(xs.partition(_ % k == 0))
    t.see("partitionMap")(xs.partitionMap(x => if x % k == 0 then Left(x) else Right("r" + x)))
    t.see("map")(xs.map(_ * 37 % 101))
    t.see("flatMap")(xs.flatMap(x => List.fill(x % 3)(x * k)))
    t.see("collect")((xs.collect { case x if x % k == 1 => x * 9 }, xs.collectFirst { case x if x > n => -x }))
    t.see("for")(for x <- xs if x % k != 0 if x > 1 yield x * 5)
    t.see("concat")(xs ++ List(n.abs, m.abs, k))
    t.see("scan")((xs.scanLeft(k)(_ + _), xs.scanRight(k)(_ - _)))
    t.see("zip")((xs.zip(List("a", "b", "c")), xs.zipWithIndex))
    t.see("zipAll")(xs.zipAll(List("a", "b", "c"), 0, "z"))
    t.see("unzip")(xs.map(x => (x % k, x)).unzip)
    t.see("grouped")(xs.grouped(k))
    t.see("sliding")((xs.sliding(k), xs.sliding(k, m.abs + 1)))
    t.see("tails")((xs.take(4).tails, xs.take(4).inits))
    t.see("groupBy")(xs.groupBy(_ % (k + 2)).iterator)
    t.see("groupMap")(xs.groupMap(_ % (k + 2))(_ + 1).iterator)
    t.see("groupMapReduce")(xs.groupMapReduce(_ % (k + 2))(_ + 1)(_ * 3 - _))
    t.see("search")((xs.find(_ % k == 0), xs.exists(_ == n), xs.forall(_ > m), xs.count(_ % k == 0)))
    t.see("folds")((xs.foldLeft(1)(_ * 3 + _), xs.foldRight(1)(_ + _ * 3), xs.sum, xs.product))
    t.see("reduceLeft")(xs.reduceLeft(_ * 3 - _))
    t.see("reduceRight")(xs.reduceRight(_ - _ * 3))
    t.see("min")(xs.min)
    t.see("max")(xs.max(using Ordering.by[Int, Int](_ % k)))
    t.see("minBy")(xs.minBy(_ % k))
    t.see("mkString")(xs.mkString("{", ";", "}"))
    t.see("to")((xs.toList, xs.toVector, xs.toSet, xs.toBuffer, xs.to(mutable.Queue)))
    t.see("toArray")(xs.toArray)
    t.see("toMap")(xs.iterator.map(x => (x % 7, x)).toMap)
    t.see("copyToArray") {
      val target = new Array[Int](6)
      (xs.copyToArray(target, k, n), target)
    }

  def iterators(t: Trial): Unit = t.run {
    val xs = t.numbers(12, 9)
    val n = t.around(xs.size)
    val m = t.around(xs.size)
    val k = t.below(3) + 1
    def it: Iterator[Int] = if k == 1 then xs.toVector.iterator else if k == 2 then xs.toArray.iterator else xs.iterator
    t.see("slices")((it.slice(n, m), it.drop(n).take(m).drop(1)))
    t.see("while")((it.takeWhile(_ != k), it.dropWhile(_ != k)))
    t.see("span")(it.span(_ != k).swap)
    t.see("splitAt")(it.splitAt(n))
    t.see("partition")(it.partition(_ % 2 == 0))
    t.see("duplicate")(it.duplicate)
    t.see("concat")(it ++ (it ++ Iterator.single(n)) ++ Iterator.empty ++ xs)
    t.see("patch")(it.patch(n, Iterator(-1, -2), m))
    t.see("padTo")(it.padTo(n + 3, 0))
    t.see("distinct")((it.distinct, it.distinctBy(_ % 3)))
    t.see("indexOf")((it.indexOf(k), it.indexWhere(_ > k, n), it.contains(m)))
    t.see("sliding")(it.sliding(n, k))
    t.see("withPartial")((it.sliding(3, k).withPartial(false), it.grouped(k + 1).withPadding(-1)))
    t.see("buffered") {
      val buffered = it.buffered
      (buffered.headOption, buffered.head, buffered.next(), buffered.toList)
    }
    t.see("exhausted")(it.drop(20).next())
    t.see("sources")(
      (Iterator.range(n, m, k - 3).toList, Iterator.iterate(n)(_ * 2).take(m).toList, Iterator.from(n, k).take(3).toList)
    )
    t.see("unfold")(Iterator.unfold(n)(s => if s > 0 then Some((s * s, s - k)) else None))
    t.see("lazyZip")((xs.lazyZip(xs.reverse).map(_ - _), xs.toVector.lazyZip(xs).lazyZip(xs).map(_ + _ * _)))
    t.see("transpose")(xs.grouped(k).toList.transpose)
    t.see("laziness") {
      val log = new StringBuilder
      val pipeline = it.map { x => log.append("m" + x); x }.filter { x => log.append("f"); x > k }.take(2)
      (pipeline.toList, log)
    }
  }
