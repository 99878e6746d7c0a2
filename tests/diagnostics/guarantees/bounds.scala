// An `Int` would become a `Pos` by way of any type that is said to lie between the two.
type Pos = {v: Int with v > 0}

trait Above:
  type T >: Int
  type Same = T
trait Below:
  type T <: Pos

def between[T >: Int <: Pos]: Pos = (-1: T)
def coerce[A, B, T >: A <: B](a: A): B = (a: T)
class Between[T >: Int <: Pos]:
  def value: Pos = (-1: T)
trait Squeezed[T >: Int <: Pos]
class Range[A, B]:
  def through[T >: A <: B](a: A): B = (a: T)
object Found:
  def unapply[T >: Int <: Pos](x: Any): Option[Pos] = Some(-1: T)

class Holder[T <: Pos](val value: T)
type Held[T <: Pos] = Holder[T]

def inferred(): Unit =
  between // error
  Between().value // error
  new Squeezed {} // error
  Range[Int, Pos]().through(-1) // error
  Range[Pos, Int]().through(1)
  val same: Int = coerce(1)
  val Found(found) = 1: @unchecked // error
  new Held[Int](-1) // error

def local(): Unit =
  type Impossible >: Int <: Pos // error
  type Possible >: Pos <: Int

object Lazily:
  lazy val both: Above & Below = throw Exception()
  lazy val alias: both.type = both
  lazy val above: Above = new Above { type T = Int }
  val direct: Pos = (-1: both.T) // error
  val behindAlias: Pos = (-1: both.Same) // error
  val behindValue: Pos = (-1: alias.T) // error
  val fine: above.T = -1
  def imported: Pos =
    import both.*
    (-1: T) // error

val projected: Pos = (-1: (Above & Below)#T) // error
def witnessed(both: Above & Below): Pos = (-1: both.T)

object Never:
  val both: Above & Below = throw Exception()
val uninitialized: Pos = (-1: Never.both.T) // error

trait Source[T <: Pos]:
  def next(): T
trait Squeezing[T >: Int <: Pos]:
  def run(): Unit
trait WithMember:
  type T >: Int <: Pos
  def run(): Unit
val positive: Source[?] = () => 1
val negative: Source[?] = () => -1 // error
val squeezing: Squeezing[?] = () => () // error
val withMember: WithMember = () => () // error

trait Unboxed[T <: Pos]:
  def asPos(value: T): Pos = value
type AtInt[F[_]] = F[Int]
type Bounded = [T <: Pos] =>> Holder[T]
type BoundedTrait = [T <: Pos] =>> Unboxed[T]
val throughLambda = new Bounded[Int](-1) // error
val throughArgument = new AtInt[Held](-1) // error
object Mixed extends BoundedTrait[Int] // error

trait Expr[+A]
class Number(val value: Int) extends Expr[Int]
class Text extends Expr[CharSequence]
def evaluate[A](expr: Expr[A]): A = expr match
  case number: Number => number.value
class Pretender extends Number(-1), Expr[Pos] // error
class Unmatched extends Text, Expr[String]

def widen[F[+_]](narrow: F[Pos]): F[Int] = narrow
class Widener[F[+_]]
type Taker[A] = A => Int
type Giver[A] = Int => A
val giver = widen[Giver](_ => 1)
val taker = widen[Taker](p => p) // error
val lambda = widen[[A] =>> Array[A]](Array[Pos](1)) // error
val widener = Widener[Array]() // error
trait Family:
  type F[+A]
object Takers extends Family:
  type F[A] = A => Int // error

trait Keeper:
  def keep[F[_]](narrow: F[Pos]): F[Int]
object Widening extends Keeper:
  def keep[F[+_]](narrow: F[Pos]): F[Int] = narrow // error
val polymorphic = [F[+_]] => (narrow: F[Pos]) => (narrow: F[Int])
val ofList = polymorphic[List](List(1))
val ofArray = polymorphic[Array](Array[Pos](1)) // error
val forAll: [F[_]] => F[Pos] => F[Int] = polymorphic // error

trait Hashed:
  def hashCode(): Pos
  def run(): Unit
val hashed: Hashed = () => () // error
