package scala

/** A tuple with at least one element. */
trait NonEmptyTuple extends Tuple
