import scala.collection.{Seq, mutable}

/** Sequences: each round transforms the sequence of the round before, and observes it. */
object Sequences:
  def evolve(t: Trial, start: Seq[Int]): Unit =
    var xs = start
    t.run {
      observe(t, xs)
      xs = t.below(8) match
        case 0 => xs :+ t.below(50)
        case 1 => t.below(50) +: xs
        case 2 | 3 => xs ++ t.numbers(25, 50)
        case 4 => xs.prependedAll(t.numbers(20, 50))
        case 5 => xs.drop(t.around(xs.size))
        case 6 => xs.take(t.around(xs.size))
        case _ => xs.reverse
    }

  def observe(t: Trial, xs: Seq[Int]): Unit =
    Iterables.observe(t, xs)
    val n = t.around(xs.size)
    val m = t.around(xs.size)
    val x = t.below(50)
    val part = xs.toList.map(_ % 2).slice(n, n + 3)
    val bits = xs.map(_ % 2)
    t.see("apply")(xs(n))
    t.see("lift")((xs.lift(n), xs.isDefinedAt(m), xs.indices, xs.lengthCompare(n).sign))
    t.see("updated")(xs.updated(n, -1))
    t.see("patch")(xs.patch(n, List(-1, -2), m))
    t.see("padTo")(xs.padTo(n + 3, 0))
    t.see("reverse")((xs.reverse, xs.reverseIterator))
    t.see("distinct")((xs.distinct, xs.distinctBy(_ % 5).toList))
    t.see("sorted")((xs.sorted, xs.sortBy(_ % 5)))
    t.see("sortWith")(xs.sortWith(_ % 7 > _ % 7))
    t.see("indexOf")((xs.contains(x), xs.indexOf(x), xs.indexOf(x, n), xs.lastIndexOf(x), xs.lastIndexOf(x, n)))
    t.see("indexWhere")(
      (xs.indexWhere(_ > x, n), xs.lastIndexWhere(_ > x, n), xs.findLast(_ > x), xs.segmentLength(_ > 5, n.abs))
    )
    t.see("ends")((bits.startsWith(part), bits.startsWith(part, m.abs), bits.endsWith(part)))
    t.see("slices")(
      (bits.indexOfSlice(part), bits.indexOfSlice(part, m.abs / 3), bits.lastIndexOfSlice(part), bits.lastIndexOfSlice(part, m))
    )
    t.see("multisets")((xs.diff(xs.toList.reverse.take(n)).toList, xs.intersect(xs.toList.drop(m))))
    t.see("permutations")(xs.take(4).map(_ % 3).permutations)
    t.see("combinations")(xs.take(7).map(_ % 4).combinations(x % 5))
    t.see("search")(xs.sorted.distinct.search(x))
    t.see("mapConserve") {
      val words = xs.toList.map(_.toString)
      val changed = words.mapConserve(word => if word.endsWith("7") then "seven" else word)
      (changed, changed.tails.zip(words.tails).count(_ eq _))
    }
    t.see("equality")(
      (xs == xs.toList, xs.toVector == xs, xs == xs.reverse, xs.hashCode, xs.corresponds(bits)(_ % 2 == _))
    )

  def ranges(t: Trial): Unit = t.run {
    val step = List(1, 1, 2, 5, -1, -3)(t.below(6))
    val start = t.below(20)
    val end = t.below(30)
    val range = if t.below(2) == 0 then Range(start, end, step) else Range.inclusive(start, end, step)
    observe(t, range)
    val long = scala.collection.immutable.NumericRange(start - 9L, end - 15L, step.toLong)
    t.see("long")(
      (long, long.length, long.toList, long.sum, long.contains(3L), long.take(2).toList, long.drop(2).toList, long.reverse.toList)
    )
    t.see("extremes")(if long.isEmpty then None else (long.min, long.max))
    t.see("huge")(Range.inclusive(Int.MinValue, Int.MaxValue, step).drop(start).take(3).toList)
    t.see("length")(Range(-start, Int.MaxValue, step).length)
  }

  /** Long vectors, so that the trie grows and shrinks by whole levels at both ends. */
  def vectors(t: Trial): Unit =
    var xs = Vector.empty[Int]
    t.run {
      val count = t.below(1 << (t.below(11) + 1))
      t.below(7) match
        case 0 => for i <- 0 until count do xs = xs :+ i
        case 1 => for i <- 0 until count do xs = i +: xs
        case 2 => xs = xs ++ Vector.tabulate(count * 2)(_ * 3)
        case 3 => xs = Vector.fill(count)(7) ++ xs
        case 4 => xs = xs.slice(count / 2, xs.length - t.below(count + 1))
        case 5 => xs = xs.drop(count % 70).dropRight(count % 40)
        case _ => if xs.nonEmpty then for i <- 0 until 20 do xs = xs.updated(t.below(xs.length), -i)
      t.see("contents")((xs.length, xs.foldLeft(0)(_ * 31 + _), xs.reverseIterator.foldLeft(0)(_ * 31 + _)))
      t.see("skip")(xs.iterator.drop(count).take(40).drop(3))
      t.see("map")(xs.map(_ + 1).filter(_ % 3 == 0).hashCode)
    }

  def views(t: Trial): Unit = t.run {
    val xs = t.numbers(14, 50)
    val n = t.around(xs.size)
    Iterables.observe(t, xs.view.filter(_ != n))
    t.see("seq")(
      (xs.view.map(_ + 1).drop(n).reverse.toList, xs.view.appended(n).length, xs.view.sorted.takeRight(n).toList)
    )
    t.see("indexed")(xs.toVector.view.map(_ * 2).slice(n, 9).reverse.prepended(1))
    t.see("names")(
      (xs.view.toString, xs.view.map(_ + 1).toString, xs.view.filter(_ > 0).toString, xs.toVector.view.map(_ + 1).toString)
    )
    t.see("laziness") {
      var calls = 0
      val squares = LazyList.from(n).map { x => calls += 1; x * x }
      val before = squares.toString
      (before, squares.filter(_ % 2 == 0).take(3).toList, squares.toString, squares.drop(2).toString, calls)
    }
  }

  def buffers(t: Trial, xs: mutable.Buffer[Int]): Unit = t.run {
    for _ <- 1 to 8 do
      val n = t.around(xs.size)
      val m = t.below(5) - 1
      val x = t.below(50)
      val more = t.numbers(9, 50)
      t.below(16) match
        case 0 => xs += x
        case 1 => xs.prepend(x)
        case 2 | 3 => xs ++= more
        case 4 => xs.prependAll(more)
        case 5 => t.see("insert")(xs.insert(n, x))
        case 6 => t.see("insertAll")(xs.insertAll(n, more))
        case 7 => t.see("remove")(xs.remove(n))
        case 8 => t.see("removeMany")(xs.remove(n, m))
        case 9 => t.see("update")(xs(n) = x)
        case 10 => xs --= more
        case 11 => xs.dropInPlace(m).dropRightInPlace(m)
        case 12 => xs.takeInPlace(n + 5).takeRightInPlace(n + 4)
        case 13 => xs.sliceInPlace(m, n + 9)
        case 14 => xs.patchInPlace(Math.min(n.abs, xs.size), more, m.abs)
        case _ => xs.padToInPlace(n + 3, x).dropWhileInPlace(_ > x)
      t.see("state")(xs)
    t.see("clone")(xs.clone())
    observe(t, xs)
  }

  def queues(t: Trial): Unit =
    val queue = mutable.Queue.empty[Int]
    val stack = mutable.Stack.empty[Int]
    val heap = mutable.PriorityQueue.empty[Int](using Ordering.by[Int, Int](_ / 4))
    var persistent = scala.collection.immutable.Queue.empty[Int]
    t.run {
      val more = t.numbers(14, 90)
      t.see("add")((queue.enqueueAll(more), stack.pushAll(more), heap ++= more, heap += more.size))
      persistent = persistent.enqueueAll(more).enqueue(1)
      for _ <- 1 to t.below(14) do
        t.see("dequeue")(queue.dequeue())
        t.see("pop")((stack.top, stack.pop()))
        t.see("heap")((heap.head, heap.dequeue()))
        t.see("persistent") {
          val (first, rest) = persistent.dequeue
          persistent = rest
          first
        }
      t.see("remove")(
        (queue.dequeueAll(_ % 9 == 0), queue.dequeueFirst(_ > 70), stack.popWhile(_ > 50), queue.removeLastOption())
      )
      t.see("copies")(
        (heap.clone().dequeueAll, heap.reverse, heap.toList, mutable.PriorityQueue(3, more.size, 9, 4), persistent)
      )
    }
