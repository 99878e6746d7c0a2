package scala

/** The one value of the singleton type `T`. The compiler supplies instances. */
final class ValueOf[T](val value: T)
