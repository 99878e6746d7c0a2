package scala.collection

/** The stable sort behind `sorted` and `sortInPlace`: merge sort down to short runs, which binary insertion sorts. */
private[collection] object MergeSort:
  def sort[A](slots: Array[Any], length: Int, ord: Ordering[A]): Unit =
    val scratch = if length < 32 then Slots.none else new Array[Any](length / 2)
    sortRange(slots, 0, length, scratch, ord.asInstanceOf[Ordering[Any]])

  private def sortRange(slots: Array[Any], from: Int, until: Int, scratch: Array[Any], ord: Ordering[Any]): Unit =
    if until - from < 32 then insertionSort(slots, from, until, ord)
    else
      val middle = (from + until) >>> 1
      sortRange(slots, from, middle, scratch, ord)
      sortRange(slots, middle, until, scratch, ord)
      if ord.compare(slots(middle), slots(middle - 1)) < 0 then merge(slots, from, middle, until, scratch, ord)

  private def insertionSort(slots: Array[Any], from: Int, until: Int, ord: Ordering[Any]): Unit =
    var next = from + 1
    while next < until && ord.compare(slots(next), slots(next - 1)) >= 0 do next += 1
    while next < until do
      val value = slots(next)
      var low = from
      var high = next
      while low < high do
        val middle = (low + high) >>> 1
        if ord.compare(value, slots(middle)) < 0 then high = middle else low = middle + 1
      System.arraycopy(slots, low, slots, low + 1, next - low)
      slots(low) = value
      next += 1

  private def merge(
      slots: Array[Any],
      from: Int,
      middle: Int,
      until: Int,
      scratch: Array[Any],
      ord: Ordering[Any]
  ): Unit =
    val leftLength = middle - from
    System.arraycopy(slots, from, scratch, 0, leftLength)
    var left = 0
    var right = middle
    var out = from
    while left < leftLength && right < until do
      if ord.compare(slots(right), scratch(left)) < 0 then
        slots(out) = slots(right)
        right += 1
      else
        slots(out) = scratch(left)
        left += 1
      out += 1
    System.arraycopy(scratch, left, slots, out, leftLength - left)
