package scala

/** A function of 1 parameter. */
trait Function1[-T1, +R]:
  def apply(v1: T1): R
  def compose[A](g: A => T1): A => R = (x: A) => apply(g(x))
  def andThen[A](g: R => A): T1 => A = (x: T1) => g(apply(x))
  override def toString(): String = "<function1>"

object Function1:
  implicit final class UnliftOps[A, B](private val f: A => Option[B]) extends AnyVal:
    def unlift: PartialFunction[A, B] = Function.unlift(f)
