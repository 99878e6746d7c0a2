// A predicate without unknowns is run.
def isPrime(n: Int): Boolean =
  var divisor = 2
  while divisor < n && n % divisor != 0 do divisor += 1
  n > 1 && divisor == n

type Prime = {n: Int with isPrime(n)}
val prime: Prime = 97
val composite: Prime = 91 // error

val pattern: String = "[a-z]+@[a-z]+"
type Address = {s: String with s.matches(pattern)}
val address: Address = "ada" + "@" + "home"
val nowhere: Address = "ada" // error

type Sizes = {xs: List[Int] with xs.forall(_ > 0)}
val sizes: Sizes = List(3, 1, 2)
val withZero: Sizes = List(3, 0) // error

val throwing: {s: String with s.charAt(3) == 'x'} = "ab" // error
