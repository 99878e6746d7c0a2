package scala.util

/** Import its members for `tap` and `pipe` on every value. */
object chaining:
  implicit def scalaUtilChainingOps[A](a: A): ChainingOps[A] = new ChainingOps[A](a)

final class ChainingOps[A](private val self: A) extends AnyVal:
  def pipe[B](f: A => B): B = f(self)

  def tap[U](f: A => U): A =
    f(self)
    self
