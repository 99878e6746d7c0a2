/** A sorted table that can only be read within its bounds. */
final class Table(cells: Vector[Int]):
  val size: {n: Int with n >= 0} = cells.length

  def at(i: Int with 0 <= i && i < size): Int = cells(i)

/** The position of `key`, or -1. Write the midpoint as `(low + high) / 2` and refc shows where that overflows. */
def find(table: Table, key: Int): {r: Int with -1 <= r && r < table.size} =
  def search(low: Int with low >= 0, high: Int with high < table.size): {r: Int with -1 <= r && r < table.size} =
    if low > high then -1
    else
      val middle = low + (high - low) / 2
      val found = table.at(middle)
      if found == key then middle
      else if found < key then search(middle + 1, high)
      else search(low, middle - 1)
  search(0, table.size - 1)

@main def primes(): Unit =
  val table = Table(Vector(2, 3, 5, 7, 11, 13, 17, 19))
  for key <- List(2, 13, 15) do
    val position = find(table, key)
    if position < 0 then println(s"$key is not in the table")
    else println(s"${table.at(position)} is at position $position")
