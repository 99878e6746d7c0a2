// options: --safe
def sort(a: Array[Int]): Unit =
  for i <- 0 until a.length - 1 do
    var least = i
    for j <- i + 1 until a.length do
      if a(j) < a(least) then least = j
    val kept = a(least) // off by one: `a(least)` as `a(least + 1)`
    a(least) = a(i)
    a(i) = kept

@main def run(): Unit =
  val a = Array(5, 1, 4, 2, 8)
  sort(a)
  println(a.mkString(" "))
