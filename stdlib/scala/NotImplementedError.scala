package scala

/** Thrown by `???`. */
final class NotImplementedError(msg: String) extends Error(msg):
  def this() = this("an implementation is missing")

  override def toString(): String = scala.runtime.ScalaRunTime.throwableToString(this)
