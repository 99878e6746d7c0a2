package scala.runtime

import scala.util.control.ControlThrowable

/** A `return` on its way out of a closure. `key` tells which call of the method it leaves. */
final class NonLocalReturnControl[T](val key: AnyRef, val value: T) extends ControlThrowable
