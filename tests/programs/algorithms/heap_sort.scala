// options: --safe
def siftDown(heap: Array[Int], start: Int with start >= 0, size: Int with size <= heap.length): Unit =
  var parent = start
  while parent < size / 2 do
    var child = 2 * parent + 1
    if child + 1 < size && heap(child) < heap(child + 1) then child += 1 // off by one: `child + 1 < size` as `child < size`
    if heap(parent) >= heap(child) then return
    val kept = heap(parent)
    heap(parent) = heap(child)
    heap(child) = kept
    parent = child

def siftUp(heap: Array[Int], start: Int with start < heap.length): Unit =
  var child = start
  while child > 0 && heap((child - 1) / 2) < heap(child) do
    val parent = (child - 1) / 2
    val kept = heap(parent)
    heap(parent) = heap(child)
    heap(child) = kept
    child = parent

def sort(a: Array[Int]): Unit =
  for i <- a.indices do siftUp(a, i)
  for end <- a.length - 1 until 0 by -1 do
    val greatest = a(0)
    a(0) = a(end)
    a(end) = greatest
    siftDown(a, 0, end)

@main def run(): Unit =
  val a = Array(5, 1, 4, 2, 8)
  sort(a)
  println(a.mkString(" "))
