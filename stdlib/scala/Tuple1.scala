package scala

/** A tuple of 1 element. */
final case class Tuple1[+T1](_1: T1)
    extends Product1[T1] with NonEmptyTuple:
  def head: T1 = _1
  def last: T1 = _1
  override def toList: List[T1] = List.from(productIterator).asInstanceOf[List[T1]]
  override def toString(): String = "(" + _1 + ")"
