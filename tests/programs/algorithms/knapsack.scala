// options: --safe
def best(weights: Array[Int], values: Array[Int] with values.length == weights.length, room: Int with 0 <= room && room < 1000000): Int =
  val worth = Array.fill(room + 1)(0)
  for item <- weights.indices do
    val weight = weights(item)
    var left = room
    while weight >= 0 && left >= weight do
      worth(left) = math.max(worth(left), worth(left - weight) + values(item)) // off by one: `- weight)` as `- weight - 1)`
      left -= 1
  worth(room)

@main def run(): Unit = println(best(Array(3, 4, 2), Array(30, 50, 15), 6))
