def noisy(n: Int): Int = { println("bound " + n); n }

def find(xs: Array[String], wanted: String): Int =
  for i <- xs.indices do if xs(i) == wanted then return i
  -1

@main def loops() =
  val seen = StringBuilder()
  def flush(): Unit = { println(seen); seen.clear() }
  for i <- noisy(1) until noisy(4) do seen.append(i)
  flush()
  for i <- Int.MaxValue - 1 to Int.MaxValue do seen.append(s"$i ")
  for i <- 3 to 2 do seen.append("never")
  flush()
  for i <- 10 to 1 by -3 if i != 7 if i > 1; j <- 0 until 2 do seen.append(s"$i:$j ")
  flush()
  var end = 3
  for i <- 0 until end do { end += 1; seen.append(i) }
  flush()
  var captured = List.empty[() => Int]
  for i <- 1 to 3 do captured ::= (() => i)
  println(captured.map(_()))
  val cells = Array(1.5, 2.5)
  for x <- cells do { cells(1) = 9; seen.append(s"$x ") }
  flush()
  val counts = Array(3, 8, 5)
  for n <- counts if { counts(0) = 0; counts(2) = 7; n % 2 == 1 } if n > 2 do seen.append(s"$n ")
  for c <- "a1b2" if c.isLetter do seen.append(c.toUpper)
  for c <- "xy"; i <- "abc".indices if i > 0 do seen.append(s" $c$i")
  for c <- "" do seen.append("never")
  flush()
  println(find(Array("a", "b"), "b") + " " + find(Array(), "b"))
  val pairs = List((1, "a"))
  println(List((for x <- pairs yield x) eq pairs, (for (n, s) <- pairs yield (n, s)) eq pairs, pairs.map(x => x) eq pairs))
  println(Table(3).cells.toList)

class Table(size: Int):
  val cells: Array[Int] = new Array(size * size)
  for row <- 0 until size; column <- 0 to row do cells(row * size + column) = row + 1
