// options: --safe
def distance(a: String with a.length < 10000, b: String with b.length < 10000): Int =
  val table = Array.ofDim[Int](a.length + 1, b.length + 1)
  for i <- 0 to a.length do table(i)(0) = i
  for j <- 0 to b.length do table(0)(j) = j
  for i <- 1 to a.length; j <- 1 to b.length do
    val cost = if a(i - 1) == b(j - 1) then 0 else 1 // off by one: `b(j - 1)` as `b(j)`
    table(i)(j) = (table(i - 1)(j - 1) + cost).min(table(i - 1)(j) + 1).min(table(i)(j - 1) + 1)
  table(a.length)(b.length)

@main def run(): Unit = println(distance("kitten", "sitting"))
