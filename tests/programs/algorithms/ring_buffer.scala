// options: --safe
final class Ring(val capacity: Int with 0 < capacity && capacity <= 1000000):
  private val cells: Array[Int] = new Array[Int](capacity)
  private var oldest: {i: Int with 0 <= i && i < capacity} = 0
  private var count: {n: Int with 0 <= n && n <= capacity} = 0

  def push(value: Int): Unit =
    val held = count
    cells((oldest + held) % capacity) = value // off by one: `% capacity` as `% (capacity + 1)`
    if held < capacity then count = held + 1 else oldest = (oldest + 1) % capacity

  def contents: IndexedSeq[Int] = for i <- 0 until count yield cells((oldest + i) % capacity)

@main def run(): Unit =
  val ring = Ring(3)
  (1 to 5).foreach(ring.push)
  println(ring.contents.mkString(" "))
