// options: --safe
def row(n: Int with 0 <= n && n < 60): {r: Vector[Long] with r.length == n + 1} =
  if n == 0 then Vector(1L)
  else
    val above = row(n - 1)
    Vector.tabulate(n + 1): k =>
      if k == 0 || k == n then 1L else above(k - 1) + above(k) // off by one: `k == n` as `k == n + 1`

@main def run(): Unit = println(row(5).mkString(" "))
