package scala.concurrent

import scala.collection.BuildFrom
import scala.util.control.NonFatal
import scala.util.{Failure, Success, Try}

/** A value that another thread is computing. */
trait Future[+T]:
  def value: Option[Try[T]]

  /** Calls `listener` on the thread that completes this future, or at once. It must neither block nor throw. */
  private[concurrent] def whenComplete(listener: Try[T] => Unit): Unit

  def isCompleted: Boolean = value.isDefined

  def onComplete[U](f: Try[T] => U)(implicit executor: ExecutionContext): Unit =
    def reporting(step: => Unit): Unit =
      try step
      catch case NonFatal(thrown) => executor.reportFailure(thrown)
    whenComplete(result => reporting(executor.execute(() => reporting(f(result)))))

  def transformWith[S](f: Try[T] => Future[S])(implicit executor: ExecutionContext): Future[S] =
    val next = Promise[S]()
    def failing(step: => Unit): Unit =
      try step
      catch case NonFatal(thrown) => next.tryFailure(thrown)
    whenComplete(result => failing(executor.execute(() => failing(next.completeWith(f(result))))))
    next.future

  def transform[S](f: Try[T] => Try[S])(implicit executor: ExecutionContext): Future[S] =
    transformWith(result => Future.fromTry(f(result)))

  def transform[S](s: T => S, f: Throwable => Throwable)(implicit executor: ExecutionContext): Future[S] =
    transformWith(result => Future.fromTry(result.transform(x => Success(s(x)), thrown => Failure(f(thrown)))))

  def foreach[U](f: T => U)(implicit executor: ExecutionContext): Unit = onComplete(_.foreach(f))
  def map[S](f: T => S)(implicit executor: ExecutionContext): Future[S] = transform(_.map(f))
  def flatten[S](implicit ev: T <:< Future[S]): Future[S] = flatMap(ev)(using ExecutionContext.parasitic)

  def flatMap[S](f: T => Future[S])(implicit executor: ExecutionContext): Future[S] =
    transformWith(result => if result.isSuccess then f(result.get) else this.asInstanceOf[Future[S]])

  def filter(p: T => Boolean)(implicit executor: ExecutionContext): Future[T] =
    map(x => if p(x) then x else throw new NoSuchElementException("Future.filter predicate is not satisfied"))

  final def withFilter(p: T => Boolean)(implicit executor: ExecutionContext): Future[T] = filter(p)

  def collect[S](pf: PartialFunction[T, S])(implicit executor: ExecutionContext): Future[S] =
    def reject(x: T): S = throw new NoSuchElementException("Future.collect partial function is not defined at: " + x)
    map(x => pf.applyOrElse(x, reject))

  def recover[U >: T](pf: PartialFunction[Throwable, U])(implicit executor: ExecutionContext): Future[U] =
    transform(_.recover(pf))

  def recoverWith[U >: T](pf: PartialFunction[Throwable, Future[U]])(implicit executor: ExecutionContext): Future[U] =
    transformWith[U]:
      case Failure(thrown) => pf.applyOrElse(thrown, other => this)
      case _ => this

  def fallbackTo[U >: T](that: Future[U]): Future[U] =
    implicit val direct: ExecutionContext = ExecutionContext.parasitic
    recoverWith[U] { case _ => that.recoverWith[U] { case _ => this } }

  def failed: Future[Throwable] =
    def missing: Throwable = new NoSuchElementException("Future.failed not completed with a throwable.")
    transform(result => if result.isFailure then result.failed else Failure(missing))(using ExecutionContext.parasitic)

  def andThen[U](pf: PartialFunction[Try[T], U])(implicit executor: ExecutionContext): Future[T] =
    transformWith: result =>
      try pf.lift(result)
      catch case NonFatal(thrown) => executor.reportFailure(thrown)
      this

  def zip[U](that: Future[U]): Future[(T, U)] = zipWith(that)((x, y) => (x, y))(using ExecutionContext.parasitic)

  /** Fails as soon as either side does. */
  def zipWith[U, R](that: Future[U])(f: (T, U) => R)(implicit executor: ExecutionContext): Future[R] =
    val both = Promise[R]()
    that.whenComplete(result => result.failed.foreach(thrown => if result.isFailure then both.tryFailure(thrown)))
    both.completeWith(flatMap(x => that.map(y => f(x, y)))).future

  override def toString(): String = "Future(" + value.getOrElse("<not completed>") + ")"

object Future:
  val unit: Future[Unit] = successful(())
  def never: Future[Nothing] = Promise[Nothing]().future

  def apply[T](body: => T)(implicit executor: ExecutionContext): Future[T] = unit.map(start => body)
  def delegate[T](body: => Future[T])(implicit executor: ExecutionContext): Future[T] = unit.flatMap(start => body)
  def fromTry[T](result: Try[T]): Future[T] = Promise.fromTry(result).future
  def successful[T](result: T): Future[T] = fromTry(Success(result))
  def failed[T](exception: Throwable): Future[T] = fromTry(Failure(exception))

  def firstCompletedOf[T](futures: IterableOnce[Future[T]])(implicit executor: ExecutionContext): Future[T] =
    futures.iterator.foldLeft(Promise[T]())((first, future) => first.completeWith(future)).future

  def foldLeft[T, R](futures: Iterable[Future[T]])(zero: R)(op: (R, T) => R)(implicit
      executor: ExecutionContext
  ): Future[R] =
    futures.foldLeft(successful(zero))((total, future) => total.zipWith(future)(op))

  def sequence[A, CC[X] <: IterableOnce[X], To](in: CC[Future[A]])(implicit
      bf: BuildFrom[CC[Future[A]], A, To],
      executor: ExecutionContext
  ): Future[To] =
    collected(in.iterator).map(results => bf.fromSpecific(in)(results))

  def traverse[A, B, M[X] <: IterableOnce[X]](in: M[A])(fn: A => Future[B])(implicit
      bf: BuildFrom[M[A], B, M[B]],
      executor: ExecutionContext
  ): Future[M[B]] =
    collected(in.iterator.map(fn)).map(results => bf.fromSpecific(in)(results))

  private def collected[A](futures: Iterator[Future[A]])(implicit executor: ExecutionContext): Future[Vector[A]] =
    foldLeft(futures.toList)(Vector.empty[A])(_ :+ _)
