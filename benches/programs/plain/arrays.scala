def sieve(limit: Int): Int =
  val isComposite = new Array[Boolean](limit + 1)
  var count = 0
  for n <- 2 to limit do
    if !isComposite(n) then
      count += 1
      var multiple = n.toLong * n
      while multiple <= limit do
        isComposite(multiple.toInt) = true
        multiple += n
  count

def multiply(a: Array[Array[Double]], b: Array[Array[Double]]): Array[Array[Double]] =
  val size = a.length
  val product = Array.ofDim[Double](size, size)
  for i <- 0 until size; k <- 0 until size do
    val factor = a(i)(k)
    for j <- 0 until size do product(i)(j) += factor * b(k)(j)
  product

def editDistance(a: Array[Int], b: Array[Int]): Int =
  var previous = Array.range(0, b.length + 1)
  for i <- a.indices do
    val row = new Array[Int](b.length + 1)
    row(0) = i + 1
    for j <- b.indices do
      val replace = previous(j) + (if a(i) == b(j) then 0 else 1)
      row(j + 1) = replace.min(row(j) + 1).min(previous(j + 1) + 1)
    previous = row
  previous.last

@main def run(): Unit =
  println(sieve(30000000))
  val matrix = Array.tabulate(500, 500)((i, j) => (i * j % 7).toDouble)
  println(multiply(matrix, multiply(matrix, matrix)).map(_.sum).sum)
  println(editDistance(Array.tabulate(8000)(_ * 7 % 26), Array.tabulate(8000)(_ * 11 % 26)))
