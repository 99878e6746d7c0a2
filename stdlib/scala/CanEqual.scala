package scala

/** Evidence that an `L` may be compared with an `R`. */
sealed trait CanEqual[-L, -R]

object CanEqual:
  object derived extends CanEqual[Any, Any]

  def canEqualAny[L, R]: CanEqual[L, R] = derived
