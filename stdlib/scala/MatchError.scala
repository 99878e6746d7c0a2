package scala

import scala.runtime.ScalaRunTime

/** Thrown when no case of a match applies to `obj`. */
final class MatchError(obj: Any) extends RuntimeException:
  override def getMessage(): String =
    if obj == null then "null"
    else
      val ofClass = "of class " + ScalaRunTime.className(obj.getClass)
      try obj.toString + " (" + ofClass + ")"
      catch case _: Throwable => "an instance " + ofClass

  override def toString(): String = ScalaRunTime.throwableToString(this)
