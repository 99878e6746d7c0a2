package scala.concurrent

import scala.util.{Failure, Success, Try}

/** The writing end of a `Future`. It can be completed once. */
final class Promise[T] private ():
  @volatile private var outcome: Option[Try[T]] = None
  private var listeners: List[Try[T] => Unit] = Nil

  val future: Future[T] = new Future[T]:
    def value: Option[Try[T]] = outcome
    private[concurrent] def whenComplete(listener: Try[T] => Unit): Unit = listen(listener)

  def isCompleted: Boolean = outcome.isDefined

  private def listen(listener: Try[T] => Unit): Unit =
    val known = synchronized:
      if outcome.isEmpty then listeners ::= listener
      outcome
    known.foreach(listener)

  def tryComplete(result: Try[T]): Boolean =
    val waiting = synchronized:
      Option.when(outcome.isEmpty):
        val all = listeners
        outcome = Some(result)
        listeners = Nil
        all
    for all <- waiting; listener <- all do ExecutionContext.parasitic.execute(() => listener(result))
    waiting.isDefined

  def trySuccess(value: T): Boolean = tryComplete(Success(value))
  def tryFailure(cause: Throwable): Boolean = tryComplete(Failure(cause))
  def success(value: T): this.type = complete(Success(value))
  def failure(cause: Throwable): this.type = complete(Failure(cause))

  def complete(result: Try[T]): this.type =
    if tryComplete(result) then this else throw new IllegalStateException("Promise already completed.")

  def completeWith(other: Future[T]): this.type =
    other.whenComplete(result => tryComplete(result))
    this

  override def toString(): String = future.toString

object Promise:
  def apply[T](): Promise[T] = new Promise[T]()
  def fromTry[T](result: Try[T]): Promise[T] = apply[T]().complete(result)
  def successful[T](result: T): Promise[T] = fromTry[T](Success(result))
  def failed[T](exception: Throwable): Promise[T] = fromTry[T](Failure(exception))
