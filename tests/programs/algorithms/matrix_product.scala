// options: --safe
type Side = {n: Int with 0 <= n && n <= 10000}

def multiply(rows: Side, inner: Side, columns: Side)(
    a: Array[Int] with a.length == rows * inner,
    b: Array[Int] with b.length == inner * columns
): Array[Int] =
  val product = new Array[Int](rows * columns)
  for i <- 0 until rows; j <- 0 until columns do
    var sum = 0
    for k <- 0 until inner do sum += a(i * inner + k) * b(k * columns + j)
    product(i * columns + j) = sum // off by one: `+ j)` as `+ j + 1)`
  product

@main def run(): Unit = println(multiply(2, 3, 1)(Array(1, 2, 3, 4, 5, 6), Array(1, 0, 2)).mkString(" "))
