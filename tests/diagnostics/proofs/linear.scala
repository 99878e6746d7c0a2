// Sums and multiples, each proof beside a near miss.
def offset(page: Int with 0 <= page && page < 500, line: Int with 0 <= line && line < 40): {r: Int with r < 20000} =
  page * 40 + line
def offsetPast(page: Int with 0 <= page && page < 500, line: Int with 0 <= line && line <= 40): {r: Int with r < 20000} =
  page * 40 + line // error

def remaining(used: Int with used >= 0, size: Int with used < size): {r: Int with 0 < r && r <= size} = size - used
def remainingWhenFull(used: Int with used >= 0, size: Int with used <= size): {r: Int with 0 < r && r <= size} =
  size - used // error

def smallest(a: Int, b: Int, c: Int): {r: Int with r <= a && r <= b && r <= c} =
  val first = if a < b then a else b
  if first < c then first else c
def smallestForgetsOne(a: Int, b: Int, c: Int): {r: Int with r <= a && r <= b && r <= c} =
  val first = if a < b then a else b
  if a < c then first else c // error
