package scala

/** The tuple with no elements. */
case object EmptyTuple extends Tuple:
  override def toString(): String = "()"
