package typeclasses

trait Show[A]:
  extension (a: A) def show: String

object Show:
  def from[A](f: A => String): Show[A] = new Show[A]:
    extension (a: A) def show: String = f(a)

  given Show[Int] = from(_.toString)
  given Show[String] = from(s => s"'$s'")
  given [A: Show]: Show[List[A]] = from(_.map(_.show).mkString("[", "; ", "]"))
  given [A, B](using Show[A], Show[B]): Show[(A, B)] = from((a, b) => s"<${a.show}, ${b.show}>")

  given optionShow[A](using inner: Show[A]): Show[Option[A]] with
    extension (o: Option[A]) def show: String = o.fold("nothing")(a => "just " + a.show)

def display[A: Show](a: A): Unit = println(a.show)

trait Semigroup[A]:
  def combine(x: A, y: A): A
  extension (x: A) def |+|(y: A): A = combine(x, y)

trait Monoid[A] extends Semigroup[A]:
  def empty: A

object Monoid:
  def apply[A](using m: Monoid[A]): Monoid[A] = m

  given Monoid[Int] with
    def empty: Int = 0
    def combine(x: Int, y: Int): Int = x + y

  given Monoid[String] with
    def empty: String = ""
    def combine(x: String, y: String): String = x + y

  given [K, V: Monoid]: Monoid[Map[K, V]] with
    def empty: Map[K, V] = Map.empty
    def combine(x: Map[K, V], y: Map[K, V]): Map[K, V] =
      y.foldLeft(x) { case (acc, (k, v)) => acc.updated(k, acc.getOrElse(k, Monoid[V].empty) |+| v) }

extension [A](xs: Iterable[A]) def foldMap[B](f: A => B)(using m: Monoid[B]): B = xs.map(f).foldLeft(m.empty)(_ |+| _)

trait Functor[F[_]]:
  extension [A](fa: F[A]) def map[B](f: A => B): F[B]

trait Monad[F[_]] extends Functor[F]:
  def pure[A](a: A): F[A]
  extension [A](fa: F[A])
    def flatMap[B](f: A => F[B]): F[B]
    def map[B](f: A => B): F[B] = fa.flatMap(f.andThen(pure))

given Monad[Option] with
  def pure[A](a: A): Option[A] = Some(a)
  extension [A](fa: Option[A]) def flatMap[B](f: A => Option[B]): Option[B] = fa.flatMap(f)

given eitherMonad[E]: Monad[[X] =>> Either[E, X]] with
  def pure[A](a: A): Either[E, A] = Right(a)
  extension [A](fa: Either[E, A]) def flatMap[B](f: A => Either[E, B]): Either[E, B] = fa.flatMap(f)

final case class State[S, A](run: S => (S, A))

object State:
  given [S]: Monad[[X] =>> State[S, X]] with
    def pure[A](a: A): State[S, A] = State(s => (s, a))
    extension [A](fa: State[S, A])
      def flatMap[B](f: A => State[S, B]): State[S, B] = State: s =>
        val (next, a) = fa.run(s)
        f(a).run(next)

def traverse[F[_], A, B](xs: List[A])(f: A => F[B])(using monad: Monad[F]): F[List[B]] =
  xs.foldRight(monad.pure(List.empty[B])): (x, rest) =>
    for
      b <- f(x)
      bs <- rest
    yield b :: bs

object Units:
  opaque type Metres = Double

  object Metres:
    def apply(value: Double): Metres = value
    given Monoid[Metres] with
      def empty: Metres = 0.0
      def combine(x: Metres, y: Metres): Metres = x + y
    given Show[Metres] = Show.from(m => s"${m}m")

  extension (m: Metres) def toFeet: Double = m * 3.25

def mean[N](xs: Seq[N])(using num: Numeric[N]): Double =
  import num.*
  xs.reduce(_ + _).toDouble / xs.size

@main def demo(): Unit =
  import Units.*
  display(List(1 -> "one", 2 -> "two"))
  display(Option(List(Option(3), None)))
  val words = "the cat saw the other cat by the door".split(' ').toList
  display(words.foldMap(_.length))
  display(words.foldMap(_.take(1)))
  display(words.foldMap(w => Map(w -> 1)).toList.sorted)
  val distance = List(1.5, 2.5).foldMap(Metres(_))
  display(distance)
  println(distance.toFeet)
  println(traverse(List("1", "2"))(_.toIntOption))
  println(traverse(List("1", "x", "y"))(s => s.toIntOption.toRight(s"bad: $s")))
  def label(word: String): State[Int, String] = State(n => (n + 1, s"$n.$word"))
  println(traverse(words.take(3))(label).run(1))
  println(mean(Seq(1, 2, 4)) + " " + mean(Vector(BigInt(10), BigInt(5))))
