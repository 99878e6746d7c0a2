// options: --safe
def primes(limit: Int with 0 <= limit && limit <= 1000000000): IndexedSeq[Int] =
  val composite = new Array[Boolean](limit + 1)
  var n = 2
  while n <= limit do
    if !composite(n) then
      var multiple = 2 * n
      while multiple <= limit do
        composite(multiple) = true // off by one: `(multiple)` as `(multiple + 1)`
        multiple += n
    n += 1
  for candidate <- 2 to limit if !composite(candidate) yield candidate

@main def run(): Unit = println(primes(30).mkString(" "))
