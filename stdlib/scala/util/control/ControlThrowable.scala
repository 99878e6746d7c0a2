package scala.util.control

/** The parent of throwables that are jumps, not failures: they have no stack trace, and `NonFatal` lets them by. */
abstract class ControlThrowable(message: String) extends Throwable(message, null, false, false):
  def this() = this(null)

  override def toString(): String = scala.runtime.ScalaRunTime.throwableToString(this)
