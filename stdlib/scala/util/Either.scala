package scala.util

/** One of two values. By convention `Right` is success, and the combinators act on it. */
sealed abstract class Either[+A, +B] extends Product with Serializable:
  def isLeft: Boolean
  def isRight: Boolean

  private def leftValue: A = this.asInstanceOf[Left[A, B]].value
  private def rightValue: B = this.asInstanceOf[Right[A, B]].value

  def left: Either.LeftProjection[A, B] = Either.LeftProjection[A, B](this)
  def right: Either.RightProjection[A, B] = Either.RightProjection[A, B](this)

  def fold[C](fa: A => C, fb: B => C): C = if isRight then fb(rightValue) else fa(leftValue)
  def swap: Either[B, A] = if isRight then Left[B, A](rightValue) else Right[B, A](leftValue)
  def getOrElse[B1 >: B](or: => B1): B1 = if isRight then rightValue else or
  def orElse[A1 >: A, B1 >: B](or: => Either[A1, B1]): Either[A1, B1] = if isRight then this else or

  def foreach[U](f: B => U): Unit = if isRight then f(rightValue)
  final def contains[B1 >: B](elem: B1): Boolean = isRight && rightValue == elem
  def forall(f: B => Boolean): Boolean = isLeft || f(rightValue)
  def exists(p: B => Boolean): Boolean = isRight && p(rightValue)

  def map[B1](f: B => B1): Either[A, B1] =
    if isRight then Right[A, B1](f(rightValue)) else this.asInstanceOf[Either[A, B1]]

  def flatMap[A1 >: A, B1](f: B => Either[A1, B1]): Either[A1, B1] =
    if isRight then f(rightValue) else this.asInstanceOf[Either[A1, B1]]

  def flatten[A1 >: A, B1](implicit ev: B <:< Either[A1, B1]): Either[A1, B1] = flatMap[A1, B1](ev)

  def filterOrElse[A1 >: A](p: B => Boolean, zero: => A1): Either[A1, B] =
    if forall(p) then this else Left[A1, B](zero)

  def joinRight[A1 >: A, B1 >: B, C](implicit ev: B1 <:< Either[A1, C]): Either[A1, C] = flatMap[A1, C](ev)
  def joinLeft[A1 >: A, B1 >: B, C](implicit ev: A1 <:< Either[C, B1]): Either[C, B1] = left.flatMap[C, B1](ev)

  def toOption: Option[B] = if isRight then Some[B](rightValue) else None
  def toSeq: Seq[B] = toOption.toList
  def toTry(implicit ev: A <:< Throwable): Try[B] =
    if isRight then Success[B](rightValue) else Failure[B](ev(leftValue))

final case class Left[+A, +B](value: A) extends Either[A, B]:
  def isLeft: Boolean = true
  def isRight: Boolean = false
  def withRight[B1 >: B]: Either[A, B1] = this

final case class Right[+A, +B](value: B) extends Either[A, B]:
  def isLeft: Boolean = false
  def isRight: Boolean = true
  def withLeft[A1 >: A]: Either[A1, B] = this

object Either:
  def cond[A, B](test: Boolean, right: => B, left: => A): Either[A, B] =
    if test then Right[A, B](right) else Left[A, B](left)

  implicit class MergeableEither[A](private val either: Either[A, A]) extends AnyVal:
    def merge: A = either.fold[A](x => x, x => x)

  /** A view of `e` whose combinators act on its `Left`. */
  final case class LeftProjection[+A, +B](e: Either[A, B]):
    def get: A = getOrElse[A](throw new NoSuchElementException("Either.left.get on Right"))
    def getOrElse[A1 >: A](or: => A1): A1 = e.swap.getOrElse[A1](or)
    def foreach[U](f: A => U): Unit = e.swap.foreach[U](f)
    def forall(p: A => Boolean): Boolean = e.swap.forall(p)
    def exists(p: A => Boolean): Boolean = e.swap.exists(p)
    def map[A1](f: A => A1): Either[A1, B] = flatMap[A1, B](x => Left[A1, B](f(x)))
    def flatMap[A1, B1 >: B](f: A => Either[A1, B1]): Either[A1, B1] =
      if e.isLeft then f(e.leftValue) else e.asInstanceOf[Either[A1, B1]]
    def filterToOption[B1](p: A => Boolean): Option[Either[A, B1]] =
      Option.when[Either[A, B1]](exists(p))(e.asInstanceOf[Either[A, B1]])
    def toOption: Option[A] = e.swap.toOption
    def toSeq: Seq[A] = e.swap.toSeq

  /** A view of `e` whose combinators act on its `Right`, as its own do. */
  final case class RightProjection[+A, +B](e: Either[A, B]):
    def get: B = e.getOrElse[B](throw new NoSuchElementException("Either.right.get on Left"))
    def getOrElse[B1 >: B](or: => B1): B1 = e.getOrElse[B1](or)
    def foreach[U](f: B => U): Unit = e.foreach[U](f)
    def forall(p: B => Boolean): Boolean = e.forall(p)
    def exists(p: B => Boolean): Boolean = e.exists(p)
    def map[B1](f: B => B1): Either[A, B1] = e.map[B1](f)
    def flatMap[A1 >: A, B1](f: B => Either[A1, B1]): Either[A1, B1] = e.flatMap[A1, B1](f)

    def filterToOption[A1](p: B => Boolean): Option[Either[A1, B]] =
      Option.when[Either[A1, B]](exists(p))(e.asInstanceOf[Either[A1, B]])

    def toOption: Option[B] = e.toOption
    def toSeq: Seq[B] = e.toSeq
