package scala.concurrent

import java.util.concurrent.{CountDownLatch, TimeUnit}
import scala.concurrent.duration.Duration

/** Blocks the calling thread until a future is complete, or throws a `TimeoutException`. */
object Await:
  def result[T](future: Future[T], atMost: Duration): T = ready(future, atMost).value.get.get

  def ready[T](future: Future[T], atMost: Duration): future.type =
    if !future.isCompleted then
      val done = new CountDownLatch(1)
      future.whenComplete(outcome => done.countDown())
      if atMost eq Duration.Inf then blocking(done.await())
      else if !atMost.isFinite || !blocking(done.await(atMost.toNanos, TimeUnit.NANOSECONDS)) then
        throw new TimeoutException("Future timed out after [" + atMost + "]")
    future
