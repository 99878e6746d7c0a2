// options: --safe
def merge(left: Array[Int], right: Array[Int], into: Array[Int] with into.length == left.length + right.length): Unit =
  var i = 0
  var j = 0
  var k = 0
  while i < left.length && j < right.length do
    if left(i) <= right(j) then
      into(k) = left(i)
      i += 1
    else
      into(k) = right(j)
      j += 1
    k += 1
  while i < left.length do
    into(k) = left(i) // off by one: `into(k)` as `into(k + 1)`
    i += 1
    k += 1
  while j < right.length do
    into(k) = right(j)
    j += 1
    k += 1

def sort(a: Array[Int]): Unit =
  if a.length > 1 then
    val left = a.take(a.length / 2)
    val right = a.drop(a.length / 2)
    sort(left)
    sort(right)
    merge(left, right, a)

@main def run(): Unit =
  val a = Array(5, 1, 4, 2, 8)
  sort(a)
  println(a.mkString(" "))
