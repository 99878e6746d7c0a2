package scala

/** A value that may be absent: `Some(value)` or `None`. */
sealed abstract class Option[+A] extends IterableOnce[A] with Product with Serializable:
  def get: A

  final def isEmpty: Boolean = this eq None
  final def isDefined: Boolean = !isEmpty
  final def nonEmpty: Boolean = !isEmpty
  final override def knownSize: Int = if isEmpty then 0 else 1

  final def getOrElse[B >: A](default: => B): B = if isEmpty then default else get
  final def orElse[B >: A](alternative: => Option[B]): Option[B] = if isEmpty then alternative else this
  final def orNull[B >: A](implicit ev: Null <:< B): B = if isEmpty then ev(null) else get
  final def fold[B](ifEmpty: => B)(f: A => B): B = if isEmpty then ifEmpty else f(get)

  final def map[B](f: A => B): Option[B] = if isEmpty then None else new Some[B](f(get))
  final def flatMap[B](f: A => Option[B]): Option[B] = if isEmpty then None else f(get)
  final def flatten[B](implicit ev: A <:< Option[B]): Option[B] = if isEmpty then None else ev(get)
  final def filter(p: A => Boolean): Option[A] = if nonEmpty && p(get) then this else None
  final def filterNot(p: A => Boolean): Option[A] = if nonEmpty && !p(get) then this else None
  final def withFilter(p: A => Boolean): Option.WithFilter[A] = new Option.WithFilter[A](this, p)
  final def collect[B](pf: PartialFunction[A, B]): Option[B] = if isEmpty then None else pf.lift(get)

  final def contains[B >: A](elem: B): Boolean = nonEmpty && get == elem
  final def exists(p: A => Boolean): Boolean = nonEmpty && p(get)
  final def forall(p: A => Boolean): Boolean = isEmpty || p(get)
  final def foreach[U](f: A => U): Unit = if nonEmpty then f(get)

  final def zip[A1 >: A, B](that: Option[B]): Option[(A1, B)] =
    if nonEmpty && that.nonEmpty then new Some[(A1, B)]((get, that.get)) else None

  final def unzip[A1, A2](implicit asPair: A <:< (A1, A2)): (Option[A1], Option[A2]) =
    (map[A1](x => asPair(x)._1), map[A2](x => asPair(x)._2))

  final def unzip3[A1, A2, A3](implicit asTriple: A <:< (A1, A2, A3)): (Option[A1], Option[A2], Option[A3]) =
    (map[A1](x => asTriple(x)._1), map[A2](x => asTriple(x)._2), map[A3](x => asTriple(x)._3))

  def iterator: Iterator[A] = if isEmpty then Iterator.empty[A] else Iterator.single[A](get)
  def toList: List[A] = if isEmpty then Nil else get :: Nil
  final def toRight[X](left: => X): Either[X, A] = if isEmpty then Left[X, A](left) else Right[X, A](get)
  final def toLeft[X](right: => X): Either[A, X] = if isEmpty then Right[A, X](right) else Left[A, X](get)

object Option:
  /** `None` for `null`, and otherwise `Some(x)`. */
  def apply[A](x: A): Option[A] = if x == null then None else new Some[A](x)
  def empty[A]: Option[A] = None
  def when[A](cond: Boolean)(a: => A): Option[A] = if cond then new Some[A](a) else None
  def unless[A](cond: Boolean)(a: => A): Option[A] = if cond then None else new Some[A](a)

  implicit def option2Iterable[A](xo: Option[A]): Iterable[A] = xo.toList

  /** What a guard in a `for` over an option gives. */
  final class WithFilter[+A](option: Option[A], p: A => Boolean):
    def map[B](f: A => B): Option[B] = option.filter(p).map[B](f)
    def flatMap[B](f: A => Option[B]): Option[B] = option.filter(p).flatMap[B](f)
    def foreach[U](f: A => U): Unit = option.filter(p).foreach[U](f)
    def withFilter(q: A => Boolean): WithFilter[A] = new WithFilter[A](option, x => p(x) && q(x))

final case class Some[+A](value: A) extends Option[A]:
  def get: A = value

case object None extends Option[Nothing]:
  def get: Nothing = throw new NoSuchElementException("None.get")
