// options: --safe
def lowerBound(xs: Vector[Int], key: Int): {r: Int with 0 <= r && r <= xs.length} =
  var low = 0
  var high = xs.length
  while low < high do
    val middle = (low + high) >>> 1
    if xs(middle) < key then low = middle + 1 else high = middle // off by one: `xs(middle)` as `xs(middle + 1)`
  low

@main def run(): Unit = println(List(0, 3, 4, 9).map(lowerBound(Vector(1, 3, 3, 7), _)))
