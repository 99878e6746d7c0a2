package scala

/** A tuple of 5 elements. */
final case class Tuple5[+T1, +T2, +T3, +T4, +T5](_1: T1, _2: T2, _3: T3, _4: T4, _5: T5)
    extends Product5[T1, T2, T3, T4, T5] with NonEmptyTuple:
  def head: T1 = _1
  def last: T5 = _5
  def tail: (T2, T3, T4, T5) = (_2, _3, _4, _5)
  def init: (T1, T2, T3, T4) = (_1, _2, _3, _4)
  def reverse: (T5, T4, T3, T2, T1) = (_5, _4, _3, _2, _1)
  override def toList: List[T1 | T2 | T3 | T4 | T5] =
    List.from(productIterator).asInstanceOf[List[T1 | T2 | T3 | T4 | T5]]
  override def toString(): String = scala.runtime.ScalaRunTime.joinElements(this, "(")

/** A tuple of 6 elements. */
final case class Tuple6[+T1, +T2, +T3, +T4, +T5, +T6](_1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6)
    extends Product6[T1, T2, T3, T4, T5, T6] with NonEmptyTuple:
  def head: T1 = _1
  def last: T6 = _6
  def tail: (T2, T3, T4, T5, T6) = (_2, _3, _4, _5, _6)
  def init: (T1, T2, T3, T4, T5) = (_1, _2, _3, _4, _5)
  def reverse: (T6, T5, T4, T3, T2, T1) = (_6, _5, _4, _3, _2, _1)
  override def toList: List[T1 | T2 | T3 | T4 | T5 | T6] =
    List.from(productIterator).asInstanceOf[List[T1 | T2 | T3 | T4 | T5 | T6]]
  override def toString(): String = scala.runtime.ScalaRunTime.joinElements(this, "(")

/** A tuple of 7 elements. */
final case class Tuple7[+T1, +T2, +T3, +T4, +T5, +T6, +T7](_1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7)
    extends Product7[T1, T2, T3, T4, T5, T6, T7] with NonEmptyTuple:
  override def toString(): String = scala.runtime.ScalaRunTime.joinElements(this, "(")

/** A tuple of 8 elements. */
final case class Tuple8[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8](_1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7,
    _8: T8)
    extends Product8[T1, T2, T3, T4, T5, T6, T7, T8] with NonEmptyTuple:
  override def toString(): String = scala.runtime.ScalaRunTime.joinElements(this, "(")

/** A tuple of 9 elements. */
final case class Tuple9[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9](_1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6,
    _7: T7, _8: T8, _9: T9)
    extends Product9[T1, T2, T3, T4, T5, T6, T7, T8, T9] with NonEmptyTuple:
  override def toString(): String = scala.runtime.ScalaRunTime.joinElements(this, "(")

/** A tuple of 10 elements. */
final case class Tuple10[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10](_1: T1, _2: T2, _3: T3, _4: T4, _5: T5,
    _6: T6, _7: T7, _8: T8, _9: T9, _10: T10)
    extends Product10[T1, T2, T3, T4, T5, T6, T7, T8, T9, T10] with NonEmptyTuple:
  override def toString(): String = scala.runtime.ScalaRunTime.joinElements(this, "(")

/** A tuple of 11 elements. */
final case class Tuple11[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10, +T11](_1: T1, _2: T2, _3: T3, _4: T4,
    _5: T5, _6: T6, _7: T7, _8: T8, _9: T9, _10: T10, _11: T11)
    extends Product11[T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11] with NonEmptyTuple:
  override def toString(): String = scala.runtime.ScalaRunTime.joinElements(this, "(")

/** A tuple of 12 elements. */
final case class Tuple12[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10, +T11, +T12](_1: T1, _2: T2, _3: T3, _4: T4,
    _5: T5, _6: T6, _7: T7, _8: T8, _9: T9, _10: T10, _11: T11, _12: T12)
    extends Product12[T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12] with NonEmptyTuple:
  override def toString(): String = scala.runtime.ScalaRunTime.joinElements(this, "(")

/** A tuple of 13 elements. */
final case class Tuple13[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10, +T11, +T12, +T13](_1: T1, _2: T2, _3: T3,
    _4: T4, _5: T5, _6: T6, _7: T7, _8: T8, _9: T9, _10: T10, _11: T11, _12: T12, _13: T13)
    extends Product13[T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13] with NonEmptyTuple:
  override def toString(): String = scala.runtime.ScalaRunTime.joinElements(this, "(")

/** A tuple of 14 elements. */
final case class Tuple14[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10, +T11, +T12, +T13, +T14](_1: T1, _2: T2,
    _3: T3, _4: T4, _5: T5, _6: T6, _7: T7, _8: T8, _9: T9, _10: T10, _11: T11, _12: T12, _13: T13, _14: T14)
    extends Product14[T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14] with NonEmptyTuple:
  override def toString(): String = scala.runtime.ScalaRunTime.joinElements(this, "(")

/** A tuple of 15 elements. */
final case class Tuple15[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10, +T11, +T12, +T13, +T14, +T15](_1: T1,
    _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7, _8: T8, _9: T9, _10: T10, _11: T11, _12: T12, _13: T13, _14: T14, _15: T15)
    extends Product15[T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14, T15] with NonEmptyTuple:
  override def toString(): String = scala.runtime.ScalaRunTime.joinElements(this, "(")

/** A tuple of 16 elements. */
final case class Tuple16[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10, +T11, +T12, +T13, +T14, +T15, +T16](_1: T1,
    _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7, _8: T8, _9: T9, _10: T10, _11: T11, _12: T12, _13: T13, _14: T14, _15: T15, _16: T16)
    extends Product16[T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14, T15, T16] with NonEmptyTuple:
  override def toString(): String = scala.runtime.ScalaRunTime.joinElements(this, "(")

/** A tuple of 17 elements. */
final case class Tuple17[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10, +T11, +T12, +T13, +T14, +T15, +T16,
    +T17](_1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7, _8: T8, _9: T9, _10: T10, _11: T11, _12: T12, _13: T13, _14: T14, _15: T15, _16: T16, _17: T17)
    extends Product17[T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14, T15, T16, T17] with NonEmptyTuple:
  override def toString(): String = scala.runtime.ScalaRunTime.joinElements(this, "(")

/** A tuple of 18 elements. */
final case class Tuple18[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10, +T11, +T12, +T13, +T14, +T15, +T16, +T17,
    +T18](_1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7, _8: T8, _9: T9, _10: T10, _11: T11, _12: T12, _13: T13, _14: T14, _15: T15, _16: T16, _17: T17, _18: T18)
    extends Product18[T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14, T15, T16, T17,
        T18] with NonEmptyTuple:
  override def toString(): String = scala.runtime.ScalaRunTime.joinElements(this, "(")

/** A tuple of 19 elements. */
final case class Tuple19[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10, +T11, +T12, +T13, +T14, +T15, +T16, +T17,
    +T18, +T19](_1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7, _8: T8, _9: T9, _10: T10, _11: T11, _12: T12, _13: T13, _14: T14, _15: T15, _16: T16, _17: T17, _18: T18, _19: T19)
    extends Product19[T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14, T15, T16, T17, T18,
        T19] with NonEmptyTuple:
  override def toString(): String = scala.runtime.ScalaRunTime.joinElements(this, "(")

/** A tuple of 20 elements. */
final case class Tuple20[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10, +T11, +T12, +T13, +T14, +T15, +T16, +T17,
    +T18, +T19, +T20](_1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7, _8: T8, _9: T9, _10: T10, _11: T11, _12: T12, _13: T13, _14: T14, _15: T15, _16: T16, _17: T17, _18: T18, _19: T19, _20: T20)
    extends Product20[T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14, T15, T16, T17, T18, T19,
        T20] with NonEmptyTuple:
  override def toString(): String = scala.runtime.ScalaRunTime.joinElements(this, "(")

/** A tuple of 21 elements. */
final case class Tuple21[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10, +T11, +T12, +T13, +T14, +T15, +T16, +T17,
    +T18, +T19, +T20, +T21](_1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7, _8: T8, _9: T9, _10: T10, _11: T11, _12: T12, _13: T13, _14: T14, _15: T15, _16: T16, _17: T17, _18: T18, _19: T19, _20: T20, _21: T21)
    extends Product21[T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14, T15, T16, T17, T18, T19, T20,
        T21] with NonEmptyTuple:
  override def toString(): String = scala.runtime.ScalaRunTime.joinElements(this, "(")

/** A tuple of 22 elements. */
final case class Tuple22[+T1, +T2, +T3, +T4, +T5, +T6, +T7, +T8, +T9, +T10, +T11, +T12, +T13, +T14, +T15, +T16, +T17,
    +T18, +T19, +T20, +T21, +T22](_1: T1, _2: T2, _3: T3, _4: T4, _5: T5, _6: T6, _7: T7, _8: T8, _9: T9, _10: T10, _11: T11, _12: T12, _13: T13, _14: T14, _15: T15, _16: T16, _17: T17, _18: T18, _19: T19, _20: T20, _21: T21, _22: T22)
    extends Product22[T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14, T15, T16, T17, T18, T19, T20, T21,
        T22] with NonEmptyTuple:
  override def toString(): String = scala.runtime.ScalaRunTime.joinElements(this, "(")
