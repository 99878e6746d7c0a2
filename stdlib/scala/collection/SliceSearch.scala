package scala.collection

/** Finds one sequence inside another in linear time, by the Knuth-Morris-Pratt algorithm. */
private[collection] object SliceSearch:
  /** The position of the first occurrence of `wanted` in `source`, or -1. */
  def first(source: Iterator[Any], wanted: IterableOnce[Any]): Int =
    val pattern = Slots.of(wanted)
    val borders = new Array[Int](pattern.length + 1)
    var i = 1
    while i < pattern.length do
      borders(i + 1) = extend(pattern, borders, borders(i), pattern(i))
      i += 1
    var matched = 0
    var consumed = 0
    while matched < pattern.length && source.hasNext do
      matched = extend(pattern, borders, matched, source.next())
      consumed += 1
    if matched == pattern.length then consumed - matched else -1

  /** The length of the longest prefix of `pattern` that ends with `elem`, when `matched` elements ended before it. */
  private def extend(pattern: Array[Any], borders: Array[Int], matched: Int, elem: Any): Int =
    var length = matched
    while length > 0 && pattern(length) != elem do length = borders(length)
    if pattern(length) == elem then length + 1 else 0
