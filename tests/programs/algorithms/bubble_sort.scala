// options: --safe
def sort(a: Array[Int]): Unit =
  var swapped = true
  var end = a.length
  while swapped && end > 1 do
    swapped = false
    var i = 1
    while i < end do
      if a(i - 1) > a(i) then // off by one: `a(i - 1)` as `a(i + 1)`
        val kept = a(i)
        a(i) = a(i - 1)
        a(i - 1) = kept
        swapped = true
      i += 1
    end -= 1

@main def run(): Unit =
  val a = Array(5, 1, 4, 2, 8)
  sort(a)
  println(a.mkString(" "))
