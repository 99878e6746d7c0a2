package scala.collection

/** The operations that treat a sequence as a multiset. */
private[collection] object Multisets:
  /** A test that accepts each element of `elems` as many times as it occurs there. */
  def consumer(elems: Seq[Any]): Any => Boolean =
    val counts = new mutable.HashMap[Any, Int]()
    elems.foreach[Unit](elem => counts.update(elem, counts.getOrElse[Int](elem, 0) + 1))
    (elem: Any) =>
      val left = counts.getOrElse[Int](elem, 0)
      if left > 0 then counts.update(elem, left - 1)
      left > 0

  /** The distinct arrangements, in lexicographic order of first occurrence. */
  def permutations[A](source: IterableOnce[A]): Iterator[Iterator[A]] =
    val grouped = group[A](source)
    val ranks = grouped._2
    selections[A](grouped._1, ranks.length, order => nextPermutation(order, ranks))

  /** The distinct selections of `n` elements, in lexicographic order of first occurrence. */
  def combinations[A](source: IterableOnce[A], n: Int): Iterator[Iterator[A]] =
    val grouped = group[A](source)
    val ranks = grouped._2
    if n < 0 || n > ranks.length then Iterator.empty[Iterator[A]]
    else selections[A](grouped._1, n, chosen => nextCombination(chosen, ranks))

  /** The elements with equal ones side by side, and for each the rank of its value by first occurrence. */
  private def group[A](source: IterableOnce[A]): (Seq[A], Array[Int]) =
    val rankOf = new mutable.HashMap[A, Int]()
    val elems = mutable.ArrayBuffer.from[A](source)
    elems.foreach[Int](elem => rankOf.getOrElseUpdate(elem, rankOf.size))
    elems.sortInPlaceBy[Int](elem => rankOf.getOrElse[Int](elem, elems.length))
    val ranks = new Array[Int](elems.length)
    elems.iterator.map[Int](elem => rankOf.getOrElse[Int](elem, elems.length)).copyToArray[Int](ranks)
    (elems, ranks)

  /** Starts with the first `n` positions, and lets `advance` change them until it returns false. */
  private def selections[A](elems: Seq[A], n: Int, advance: Array[Int] => Boolean): Iterator[Iterator[A]] =
    val positions = new Array[Int](n)
    Iterator.range(0, n).copyToArray[Int](positions)
    var started = false
    new PullIterator[Iterator[A]](() =>
      if started && !advance(positions) then Absent
      else
        started = true
        val selected = new Array[Any](n)
        var i = 0
        while i < n do
          selected(i) = elems(positions(i))
          i += 1
        new ArrayIterator[A](selected, n)
    )

  private def nextPermutation(order: Array[Int], ranks: Array[Int]): Boolean =
    var pivot = order.length - 2
    while pivot >= 0 && ranks(order(pivot)) >= ranks(order(pivot + 1)) do pivot -= 1
    if pivot >= 0 then
      var successor = order.length - 1
      while ranks(order(successor)) <= ranks(order(pivot)) do successor -= 1
      swap(order, pivot, successor)
      var low = pivot + 1
      var high = order.length - 1
      while low < high do
        swap(order, low, high)
        low += 1
        high -= 1
    pivot >= 0

  private def nextCombination(chosen: Array[Int], ranks: Array[Int]): Boolean =
    val slack = ranks.length - chosen.length
    var pivot = chosen.length - 1
    while pivot >= 0 && ranks(chosen(pivot)) == ranks(pivot + slack) do pivot -= 1
    if pivot >= 0 then
      var position = chosen(pivot)
      while ranks(position) == ranks(chosen(pivot)) do position += 1
      var i = pivot
      while i < chosen.length do
        chosen(i) = position + i - pivot
        i += 1
    pivot >= 0

  private def swap(order: Array[Int], i: Int, j: Int): Unit =
    val saved = order(i)
    order(i) = order(j)
    order(j) = saved
