// T-Let
def area(side: Int): {r: Int with r == side * side} =
  val square = side * side
  square
def perimeter(side: Int): {r: Int with r == side * side} =
  val around = 4 * side
  around // error

// T-If
def atMostNine(n: Int): {r: Int with r <= 9} = if n > 9 then 9 else n
def atMostEight(n: Int): {r: Int with r <= 8} = if n > 9 then 8 else n // error

// T-Loop, as a tail call
@annotation.tailrec
def drain(n: Int with n >= 0): {r: Int with 0 <= r && r < 3} = if n < 3 then n else drain(n - 3)
@annotation.tailrec
def overshoot(n: Int with n >= 0): {r: Int with 0 <= r && r < 3} = if n < 3 then n else overshoot(n - 4) // error

// T-Loop, as a variable with a declared type
def count(limit: Int): {r: Int with r >= 0} =
  var n: {v: Int with v >= 0} = 0
  while n < limit do n += 1
  n
def countPast(limit: Int): {r: Int with r >= 0} =
  var n: {v: Int with v >= 0} = 0
  while n <= limit do n += 1 // error
  n
