package scala.util.control

import scala.util.{Failure, Success, Try}

/** Exception handlers as values. Control flow and interrupts pass through all of them. */
object Exception:
  type Catcher[+T] = PartialFunction[Throwable, T]

  class Catch[+T](val pf: Catcher[T], finalizer: () => Unit = () => ()):
    def apply[U >: T](body: => U): U =
      try body
      catch case thrown: Throwable if !shouldRethrow(thrown) && pf.isDefinedAt(thrown) => pf(thrown)
      finally finalizer()

    def or[U >: T](other: Catch[U]): Catch[U] = new Catch[U](pf.orElse[Throwable, U](other.pf), finalizer)

    def andFinally(body: => Unit): Catch[T] = new Catch[T](pf, () => { body; finalizer() })

    def withApply[U](f: Throwable => U): Catch[U] =
      new Catch[U]({ case thrown if pf.isDefinedAt(thrown) => f(thrown) }, finalizer)

    def opt[U >: T](body: => U): Option[U] = withApply[Option[U]](thrown => None).apply(Some(body))
    def either[U >: T](body: => U): Either[Throwable, U] = withApply[Either[Throwable, U]](Left(_)).apply(Right(body))
    def withTry[U >: T](body: => U): Try[U] = withApply[Try[U]](Failure(_)).apply(Success(body))

  /** A handler that still lacks its action. */
  final class By[T, R](make: T => R):
    def by(action: T): R = make(action)

  def shouldRethrow(x: Throwable): Boolean = x.isInstanceOf[ControlThrowable] || x.isInstanceOf[InterruptedException]

  def allCatch[T]: Catch[T] = catching[T](classOf[Throwable])
  def nonFatalCatch[T]: Catch[T] = new Catch[T]({ case NonFatal(thrown) => throw thrown })
  def ultimately[T](body: => Unit): Catch[T] = catching[T]().andFinally(body)

  def catching[T](exceptions: Class[?]*): Catch[T] =
    new Catch[T]({ case thrown if exceptions.exists(_.isInstance(thrown)) => throw thrown })

  def ignoring(exceptions: Class[?]*): Catch[Unit] = failAsValue[Unit](exceptions*)(())
  def failing[T](exceptions: Class[?]*): Catch[Option[T]] = failAsValue[Option[T]](exceptions*)(None)
  def failAsValue[T](exceptions: Class[?]*)(value: => T): Catch[T] = handling[T](exceptions*).by(thrown => value)

  def handling[T](exceptions: Class[?]*): By[Throwable => T, Catch[T]] =
    new By[Throwable => T, Catch[T]](action => catching[T](exceptions*).withApply[T](action))
