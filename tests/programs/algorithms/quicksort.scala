// options: --safe
def swap(a: Array[Int], i: Int with 0 <= i && i < a.length, j: Int with 0 <= j && j < a.length): Unit =
  val kept = a(i)
  a(i) = a(j)
  a(j) = kept

def partition(a: Array[Int], low: Int with low >= 0, high: Int with low <= high && high < a.length)
    : {r: Int with low <= r && r <= high} =
  val pivot = a(high)
  var store = low
  for j <- low until high do
    if a(j) < pivot then
      swap(a, store, j)
      store += 1
  swap(a, store, high) // off by one: `store` as `store + 1`
  store

def sort(a: Array[Int], low: Int with low >= 0, high: Int with high < a.length): Unit =
  if low < high then
    val middle = partition(a, low, high)
    sort(a, low, middle - 1)
    sort(a, middle + 1, high)

@main def run(): Unit =
  val a = Array(5, 1, 4, 2, 8)
  sort(a, 0, a.length - 1)
  println(a.mkString(" "))
