// options: --safe
def sort(bytes: Array[Byte]): Unit =
  val counts = new Array[Int](256)
  for b <- bytes do counts(b + 128) += 1 // off by one: `128` as `129`
  var next = 0
  for value <- counts.indices do
    var left = counts(value)
    while left > 0 && next < bytes.length do
      bytes(next) = (value - 128).toByte
      next += 1
      left -= 1

@main def run(): Unit =
  val bytes = Array[Byte](5, -1, 4, 2, 4)
  sort(bytes)
  println(bytes.mkString(" "))
