package scala.util

/** Evidence that there is no given `T`. The compiler supplies instances. */
final class NotGiven[+T] private ()

object NotGiven:
  val value: NotGiven[Nothing] = new NotGiven[Nothing]()
