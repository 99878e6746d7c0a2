type Natural = {n: Int with n >= 0}
type Positive = {n: Int with n > 0}

def merge(left: List[Positive], right: List[Positive]): List[Positive] =
  (left, right) match
    case (Nil, _) => right
    case (_, Nil) => left
    case (a :: as, b :: bs) =>
      if a <= b then a :: merge(as, right)
      else b :: merge(left, bs)

def half(length: Natural): {h: Int with h >= 0 && h <= length} =
  length / 2

def sort(numbers: List[Positive]): List[Positive] =
  val length = numbers.length
  if length < 2 then numbers
  else
    val (front, back) = numbers.splitAt(half(length))
    merge(sort(front), sort(back))

def largest(numbers: List[Positive]): Natural =
  numbers match
    case Nil => 0
    case first :: rest =>
      val other = largest(rest)
      if first > other then first else other

@main def run(): Unit =
  val numbers = List[Positive](5, 3, 8, 1, 9, 2)
  println(sort(numbers).mkString(", "))
  println(largest(numbers))
