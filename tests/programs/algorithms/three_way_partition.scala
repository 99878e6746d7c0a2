// options: --safe
def partition(a: Array[Int], pivot: Int): Unit =
  var low = 0
  var middle = 0
  var high = a.length - 1
  while middle <= high do
    val x = a(middle)
    if x < pivot then
      a(middle) = a(low)
      a(low) = x
      low += 1
      middle += 1
    else if x > pivot then
      a(middle) = a(high) // off by one: `a(high)` as `a(high + 1)`
      a(high) = x
      high -= 1
    else middle += 1

@main def run(): Unit =
  val a = Array(2, 0, 1, 2, 0, 1)
  partition(a, 1)
  println(a.mkString(" "))
