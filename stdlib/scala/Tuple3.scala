package scala

/** A tuple of 3 elements. */
final case class Tuple3[+T1, +T2, +T3](_1: T1, _2: T2, _3: T3)
    extends Product3[T1, T2, T3] with NonEmptyTuple:
  def head: T1 = _1
  def last: T3 = _3
  def tail: (T2, T3) = (_2, _3)
  def init: (T1, T2) = (_1, _2)
  def reverse: (T3, T2, T1) = (_3, _2, _1)
  override def toList: List[T1 | T2 | T3] = List.from(productIterator).asInstanceOf[List[T1 | T2 | T3]]
  override def toString(): String = "(" + _1 + "," + _2 + "," + _3 + ")"
