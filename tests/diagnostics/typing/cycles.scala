type Ping = Pong
type Pong = Ping // error
type Growing[A] = Growing[List[A]] // error
class Bounded[T <: T] // error

class Hen extends Egg // error
class Egg extends Hen
trait Ouroboros extends Ouroboros // error

val itself: itself.type = ??? // error
def factorial(n: Int) = if n == 0 then 1 else n * factorial(n - 1) // error

trait Codec[A]
given [A](using Codec[List[A]]): Codec[A] = ???
val endless = summon[Codec[Int]] // error

class Left
class Right
given (using Right): Left = Left()
given (using Left): Right = Right()
val mutual = summon[Left] // error

// Every ordering fits a type of which nothing is known. The first two end the search.
def anyOrder[T](using Ordering[T]): Int = 0
val undecided = anyOrder // error
