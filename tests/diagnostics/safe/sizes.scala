// options: --safe
// A size that may be negative is one error, not one more at each index.
def sums(xs: Array[Int]): Array[Int] =
  val totals = new Array[Int](xs.length + 1) // error
  totals(0) = 0
  for i <- xs.indices do totals(i + 1) = totals(i) + xs(i)
  totals

def beyond(n: Int): Int =
  val cells = Array.ofDim[Int](n) // error
  cells(n) // error

def never(xs: Array[Int]): Int =
  val cells = new Array[Int](-1) // error
  xs(0) // error
