package scala

/** A tuple of 2 elements. */
final case class Tuple2[+T1, +T2](_1: T1, _2: T2)
    extends Product2[T1, T2] with NonEmptyTuple:
  def swap: (T2, T1) = new Tuple2[T2, T1](_2, _1)
  def head: T1 = _1
  def last: T2 = _2
  def tail: Tuple1[T2] = new Tuple1[T2](_2)
  def init: Tuple1[T1] = new Tuple1[T1](_1)
  def reverse: (T2, T1) = (_2, _1)
  override def toList: List[T1 | T2] = List.from(productIterator).asInstanceOf[List[T1 | T2]]
  override def toString(): String = "(" + _1 + "," + _2 + ")"
