package scala.util

import scala.util.control.NonFatal

/** The outcome of a computation that may throw: `Success(value)` or `Failure(exception)`. */
sealed abstract class Try[+T] extends Product with Serializable:
  def isSuccess: Boolean
  def isFailure: Boolean
  def get: T

  private def thrown: Throwable = this.asInstanceOf[Failure[T]].exception

  def getOrElse[U >: T](default: => U): U = if isSuccess then get else default
  def orElse[U >: T](default: => Try[U]): Try[U] = if isSuccess then this else Try.guarded[U](default)
  def foreach[U](f: T => U): Unit = if isSuccess then f(get)

  def map[U](f: T => U): Try[U] =
    if isFailure then this.asInstanceOf[Try[U]]
    else
      try Success[U](f(get))
      catch case thrown: Throwable if NonFatal(thrown) => Failure[U](thrown)

  def flatMap[U](f: T => Try[U]): Try[U] = if isSuccess then Try.guarded[U](f(get)) else this.asInstanceOf[Try[U]]
  def flatten[U](implicit ev: T <:< Try[U]): Try[U] = flatMap[U](ev)
  def filter(p: T => Boolean): Try[T] = map[T](x => if p(x) then x else Try.reject(x))
  def collect[U](pf: PartialFunction[T, U]): Try[U] = map[U](x => pf.applyOrElse[T, U](x, y => Try.reject(y)))
  final def withFilter(p: T => Boolean): Try[T] = filter(p)

  def recover[U >: T](pf: PartialFunction[Throwable, U]): Try[U] =
    recoverWith[U](pf.andThen[Try[U]]((value: U) => Success[U](value)))

  def recoverWith[U >: T](pf: PartialFunction[Throwable, Try[U]]): Try[U] =
    if isSuccess then this else Try.guarded[U](pf.applyOrElse[Throwable, Try[U]](thrown, other => this))

  def transform[U](s: T => Try[U], f: Throwable => Try[U]): Try[U] =
    Try.guarded[U](if isSuccess then s(get) else f(thrown))

  def fold[U](fa: Throwable => U, fb: T => U): U =
    val result = map[U](fb)
    if result.isSuccess then result.get else fa(result.thrown)

  def failed: Try[Throwable] =
    if isSuccess then Failure[Throwable](new UnsupportedOperationException("Success.failed"))
    else Success[Throwable](thrown)

  def toOption: Option[T] = if isSuccess then Some[T](get) else None
  def toEither: Either[Throwable, T] = if isSuccess then Right[Throwable, T](get) else Left[Throwable, T](thrown)

object Try:
  /** Runs `r`, and catches what it throws unless that is fatal. */
  def apply[T](r: => T): Try[T] =
    try Success[T](r)
    catch case thrown: Throwable if NonFatal(thrown) => Failure[T](thrown)

  private def guarded[T](r: => Try[T]): Try[T] =
    try r
    catch case thrown: Throwable if NonFatal(thrown) => Failure[T](thrown)

  private def reject(value: Any): Nothing = throw new NoSuchElementException("Predicate does not hold for " + value)

final case class Success[+T](value: T) extends Try[T]:
  def isSuccess: Boolean = true
  def isFailure: Boolean = false
  def get: T = value

final case class Failure[+T](exception: Throwable) extends Try[T]:
  def isSuccess: Boolean = false
  def isFailure: Boolean = true
  def get: T = throw exception
