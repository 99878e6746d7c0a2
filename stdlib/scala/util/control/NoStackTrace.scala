package scala.util.control

/** A throwable that is cheap to make because it records no stack trace. */
trait NoStackTrace extends Throwable:
  override def fillInStackTrace(): Throwable = this
