// jvm only: starts threads
package futures

import scala.concurrent.ExecutionContext.Implicits.global
import scala.concurrent.duration.*
import scala.concurrent.{Await, Future, Promise}
import scala.util.Try
import scala.util.control.Exception.{allCatch, catching, ignoring}

def outcome[T](future: Future[T]): Try[T] = Try(Await.result(future, 1.minute))

@main def concurrently(): Unit =
  println(outcome(for a <- Future(20); b <- Future(a + 2) if b > a yield a + b))
  println(outcome(Future(1 / 0).recover { case _: ArithmeticException => -1 }))
  println(outcome(Future.sequence(List(Future(1), Future(2)))))
  println(outcome(Future.traverse(Vector(1, 2, 3))(n => Future(n * n))))
  println(outcome((1 to 100000).foldLeft(Future(0))((total, _) => total.map(_ + 1))))
  val promise = Promise[String]()
  println(promise.future)
  println(Try(Await.result(promise.future, 5.millis)))
  println((promise.trySuccess("first"), promise.trySuccess("second"), promise.future))
  println(List(1.second + 500.millis, 2.hours * 3, 1.5.minutes, 1.day / 4, 120.seconds.toCoarsest, Duration.Inf))
  println((1.second == 1000.millis, 1.hour > 59.minutes, 90.seconds.toMinutes))
  println((catching(classOf[NumberFormatException]).opt("x".toInt), allCatch.either(1 / 0), allCatch.opt(1)))
  ignoring(classOf[NoSuchElementException])(None.get)
