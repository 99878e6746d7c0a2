package scala.collection

/** The commonest loops over an `Array[Int]`, in which neither the elements nor the functions' arguments are boxed. */
private[collection] object IntArrays:
  def mapInto(xs: Array[Int], f: Int => Int, result: Array[Int]): Unit =
    for i <- 0 until xs.length do result(i) = f(xs(i))

  def filter(xs: Array[Int], p: Int => Boolean): Array[Int] =
    val kept = new Array[Int](xs.length)
    var count = 0
    for x <- xs do
      if p(x) then
        kept(count) = x
        count += 1
    java.util.Arrays.copyOf(kept, count)

  def count(xs: Array[Int], p: Int => Boolean): Int =
    var total = 0
    for x <- xs do if p(x) then total += 1
    total

  def indexOf(xs: Array[Int], elem: Int, from: Int): Int =
    var i = from
    while i < xs.length && xs(i) != elem do i += 1
    if i < xs.length then i else -1

  def reverse(xs: Array[Int]): Array[Int] =
    val result = new Array[Int](xs.length)
    for i <- 0 until xs.length do result(i) = xs(xs.length - 1 - i)
    result

  def sum(xs: Array[Int]): Int =
    var total = 0
    for x <- xs do total += x
    total

  def min(xs: Array[Int]): Int =
    var least = Int.MaxValue
    for x <- xs do least = Math.min(least, x)
    least

  def max(xs: Array[Int]): Int =
    var greatest = Int.MinValue
    for x <- xs do greatest = Math.max(greatest, x)
    greatest
