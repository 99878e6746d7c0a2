package scala

/** A tuple of 4 elements. */
final case class Tuple4[+T1, +T2, +T3, +T4](_1: T1, _2: T2, _3: T3, _4: T4)
    extends Product4[T1, T2, T3, T4] with NonEmptyTuple:
  def head: T1 = _1
  def last: T4 = _4
  def tail: (T2, T3, T4) = (_2, _3, _4)
  def init: (T1, T2, T3) = (_1, _2, _3)
  def reverse: (T4, T3, T2, T1) = (_4, _3, _2, _1)
  override def toList: List[T1 | T2 | T3 | T4] = List.from(productIterator).asInstanceOf[List[T1 | T2 | T3 | T4]]
  override def toString(): String = "(" + _1 + "," + _2 + "," + _3 + "," + _4 + ")"
