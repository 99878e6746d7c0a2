/** The operations that arrays and strings gain by conversion. */
object Builtins:
  def arrays(t: Trial): Unit = t.run {
    val xs = t.numbers(12, 20).toArray
    val n = t.around(xs.length)
    val m = t.around(xs.length)
    t.see("head")(xs.head)
    t.see("last")(xs.last)
    t.see("tail")(xs.tail)
    t.see("init")(xs.init)
    t.see("slices")(((xs.take(n), xs.drop(n)), (xs.slice(n, m), (xs.takeRight(n), xs.dropRight(m)))))
    t.see("span")((xs.span(_ > 3), xs.partition(_ > n)))
    t.see("map")((xs.map(_ * 0.5), xs.map("s" + _).filter(_.length > 2)))
    t.see("flatMap")((xs.flatMap(x => List(x, n)), xs.collect { case x if x > n => x.toLong }))
    t.see("for")(for x <- xs if x > n yield x > m)
    t.see("sorted")((xs.sorted, (xs.sortBy(_ % 3), xs.reverse.distinct)))
    t.see("grow")(((xs :+ n, m +: xs), (xs ++ xs, xs ++ List(n))))
    t.see("updated")(xs.updated(n, -1))
    t.see("patch")((xs.patch(n, List(-1), m), xs.padTo(n + 3, 0)))
    t.see("groups")((xs.grouped(3), xs.sliding(3, 2)))
    t.see("groupBy")(xs.groupBy(_ % 6).iterator)
    t.see("zip")((xs.zip(xs.reverse), xs.zipWithIndex.unzip))
    t.see("scan")((xs.scanLeft(0)(_ + _), xs.scanRight(0L)(_ + _)))
    t.see("search")(
      (xs.contains(n), xs.indexOf(n), xs.lastIndexOf(m), xs.indexWhere(_ > n), xs.count(_ > m), xs.find(_ > n))
    )
    t.see("reduce")(
      (xs.sum, xs.maxOption, xs.foldRight(0)(_ - _), xs.mkString("-"), xs.toSeq, xs.toList, xs.sameElements(xs.sorted))
    )
    t.see("transpose")(xs.grouped(2).filter(_.length == 2).toArray.transpose.iterator)
    t.see("arrangements")((xs.take(3).permutations, xs.take(4).combinations(2)))
    t.see("lazyZip")(xs.lazyZip(xs.toList).map(_ * _))
  }

  def strings(t: Trial): Unit = t.run {
    val s = t.numbers(14, 10).map("abcA1 |\n\r.".charAt).mkString
    val n = t.around(s.length)
    val m = t.around(s.length)
    t.see("head")(s.head)
    t.see("last")(s.last)
    t.see("tail")(s.tail)
    t.see("init")(s.init)
    t.see("slices")((s.take(n), s.drop(n), s.slice(n, m), s.takeRight(n), s.dropRight(m), s.span(_ != 'a')))
    t.see("map")((s.map(c => (c + 1).toChar), s.map(_.toInt), s.flatMap(c => "" + c + c), s.flatMap(c => List(c, c))))
    t.see("filter")(
      (s.filter(_ > 'A'), s.partition(_ > 'A'), s.collect { case 'a' => 'z' }, for c <- s if c > 'A' yield c)
    )
    t.see("order")((s.sorted, s.reverse, s.distinct, s.sortBy(-_), s.diff("ab"), s.intersect("abc"), s < "b"))
    t.see("grow")((s :+ 'x', 'x' +: s, s ++ "yz", s * (n % 3), s.padTo(n + 3, '_'), s.patch(n.abs, "<>", m.abs)))
    t.see("groups")((s.grouped(3), s.sliding(3)))
    t.see("groupBy")(s.groupBy(c => c))
    t.see("lines")((s.linesIterator, s.linesWithSeparators))
    t.see("strip")((s.stripMargin, s.stripLineEnd, s.stripPrefix("a"), s.stripSuffix("b"), s.capitalize))
    t.see("split")((s.split('|'), s.split(Array('.', 'a'))))
    t.see("sequence")(
      (s.zipWithIndex, s.toList, s.toSet, s.toSeq, s.count(_ == 'a'), s.indexWhere(_ > 'a'), s.mkString(","))
    )
    t.see("numbers")((s.take(1).toIntOption, ("" + n).toInt, (s + n).toDoubleOption, "%3d|%s".format(n, s)))
    t.see("toBoolean")(s.toBoolean)
    t.see("builder") {
      val text = new StringBuilder(s).append(n).append('c').append(1.5).append(List(m))
      text ++= "end"
      text.insert(1, m).deleteCharAt(0)
      (text.toString, text.length, text.reverse, text.take(4), text.last, text.count(_ == 'a'), text.indexOf("c"))
    }
  }
