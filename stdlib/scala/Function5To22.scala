package scala

/** A function of 5 parameters. */
trait Function5[-T1, -T2, -T3, -T4, -T5, +R]:
  def apply(v1: T1, v2: T2, v3: T3, v4: T4, v5: T5): R
  def curried: T1 => T2 => T3 => T4 => T5 => R =
    v1 => v2 => v3 => v4 => v5 => apply(v1, v2, v3, v4, v5)
  def tupled: ((T1, T2, T3, T4, T5)) => R =
    t => apply(t._1, t._2, t._3, t._4, t._5)
  override def toString(): String = "<function5>"

/** A function of 6 parameters. */
trait Function6[-T1, -T2, -T3, -T4, -T5, -T6, +R]:
  def apply(v1: T1, v2: T2, v3: T3, v4: T4, v5: T5, v6: T6): R
  def curried: T1 => T2 => T3 => T4 => T5 => T6 => R =
    v1 => v2 => v3 => v4 => v5 => v6 => apply(v1, v2, v3, v4, v5, v6)
  def tupled: ((T1, T2, T3, T4, T5, T6)) => R =
    t => apply(t._1, t._2, t._3, t._4, t._5, t._6)
  override def toString(): String = "<function6>"

/** A function of 7 parameters. */
trait Function7[-T1, -T2, -T3, -T4, -T5, -T6, -T7, +R]:
  def apply(v1: T1, v2: T2, v3: T3, v4: T4, v5: T5, v6: T6, v7: T7): R
  def curried: T1 => T2 => T3 => T4 => T5 => T6 => T7 => R =
    v1 => v2 => v3 => v4 => v5 => v6 => v7 => apply(v1, v2, v3, v4, v5, v6, v7)
  def tupled: ((T1, T2, T3, T4, T5, T6, T7)) => R =
    t => apply(t._1, t._2, t._3, t._4, t._5, t._6, t._7)
  override def toString(): String = "<function7>"

/** A function of 8 parameters. */
trait Function8[-T1, -T2, -T3, -T4, -T5, -T6, -T7, -T8, +R]:
  def apply(v1: T1, v2: T2, v3: T3, v4: T4, v5: T5, v6: T6, v7: T7, v8: T8): R
  def curried: T1 => T2 => T3 => T4 => T5 => T6 => T7 => T8 => R =
    v1 => v2 => v3 => v4 => v5 => v6 => v7 => v8 => apply(v1, v2, v3, v4, v5, v6, v7, v8)
  def tupled: ((T1, T2, T3, T4, T5, T6, T7, T8)) => R =
    t => apply(t._1, t._2, t._3, t._4, t._5, t._6, t._7, t._8)
  override def toString(): String = "<function8>"

/** A function of 9 parameters. */
trait Function9[-T1, -T2, -T3, -T4, -T5, -T6, -T7, -T8, -T9, +R]:
  def apply(v1: T1, v2: T2, v3: T3, v4: T4, v5: T5, v6: T6, v7: T7, v8: T8, v9: T9): R
  def curried: T1 => T2 => T3 => T4 => T5 => T6 => T7 => T8 => T9 => R =
    v1 => v2 => v3 => v4 => v5 => v6 => v7 => v8 => v9 => apply(v1, v2, v3, v4, v5, v6, v7, v8, v9)
  def tupled: ((T1, T2, T3, T4, T5, T6, T7, T8, T9)) => R =
    t => apply(t._1, t._2, t._3, t._4, t._5, t._6, t._7, t._8, t._9)
  override def toString(): String = "<function9>"

/** A function of 10 parameters. */
trait Function10[-T1, -T2, -T3, -T4, -T5, -T6, -T7, -T8, -T9, -T10, +R]:
  def apply(v1: T1, v2: T2, v3: T3, v4: T4, v5: T5, v6: T6, v7: T7, v8: T8, v9: T9, v10: T10): R
  def curried: T1 => T2 => T3 => T4 => T5 => T6 => T7 => T8 => T9 => T10 => R =
    v1 => v2 => v3 => v4 => v5 => v6 => v7 => v8 => v9 => v10 => apply(v1, v2, v3, v4, v5, v6, v7, v8, v9, v10)
  def tupled: ((T1, T2, T3, T4, T5, T6, T7, T8, T9, T10)) => R =
    t => apply(t._1, t._2, t._3, t._4, t._5, t._6, t._7, t._8, t._9, t._10)
  override def toString(): String = "<function10>"

/** A function of 11 parameters. */
trait Function11[-T1, -T2, -T3, -T4, -T5, -T6, -T7, -T8, -T9, -T10, -T11, +R]:
  def apply(v1: T1, v2: T2, v3: T3, v4: T4, v5: T5, v6: T6, v7: T7, v8: T8, v9: T9, v10: T10, v11: T11): R
  def curried: T1 => T2 => T3 => T4 => T5 => T6 => T7 => T8 => T9 => T10 => T11 => R =
    v1 => v2 => v3 => v4 => v5 => v6 => v7 => v8 => v9 => v10 => v11 => apply(v1, v2, v3, v4, v5, v6, v7, v8, v9, v10,
        v11)
  def tupled: ((T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11)) => R =
    t => apply(t._1, t._2, t._3, t._4, t._5, t._6, t._7, t._8, t._9, t._10, t._11)
  override def toString(): String = "<function11>"

/** A function of 12 parameters. */
trait Function12[-T1, -T2, -T3, -T4, -T5, -T6, -T7, -T8, -T9, -T10, -T11, -T12, +R]:
  def apply(v1: T1, v2: T2, v3: T3, v4: T4, v5: T5, v6: T6, v7: T7, v8: T8, v9: T9, v10: T10, v11: T11, v12: T12): R
  def curried: T1 => T2 => T3 => T4 => T5 => T6 => T7 => T8 => T9 => T10 => T11 => T12 => R =
    v1 => v2 => v3 => v4 => v5 => v6 => v7 => v8 => v9 => v10 => v11 => v12 => apply(v1, v2, v3, v4, v5, v6, v7, v8,
        v9, v10, v11, v12)
  def tupled: ((T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12)) => R =
    t => apply(t._1, t._2, t._3, t._4, t._5, t._6, t._7, t._8, t._9, t._10, t._11, t._12)
  override def toString(): String = "<function12>"

/** A function of 13 parameters. */
trait Function13[-T1, -T2, -T3, -T4, -T5, -T6, -T7, -T8, -T9, -T10, -T11, -T12, -T13, +R]:
  def apply(v1: T1, v2: T2, v3: T3, v4: T4, v5: T5, v6: T6, v7: T7, v8: T8, v9: T9, v10: T10, v11: T11, v12: T12,
      v13: T13): R
  def curried: T1 => T2 => T3 => T4 => T5 => T6 => T7 => T8 => T9 => T10 => T11 => T12 => T13 => R =
    v1 => v2 => v3 => v4 => v5 => v6 => v7 => v8 => v9 => v10 => v11 => v12 => v13 => apply(v1, v2, v3, v4, v5, v6, v7,
        v8, v9, v10, v11, v12, v13)
  def tupled: ((T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13)) => R =
    t => apply(t._1, t._2, t._3, t._4, t._5, t._6, t._7, t._8, t._9, t._10, t._11, t._12, t._13)
  override def toString(): String = "<function13>"

/** A function of 14 parameters. */
trait Function14[-T1, -T2, -T3, -T4, -T5, -T6, -T7, -T8, -T9, -T10, -T11, -T12, -T13, -T14, +R]:
  def apply(v1: T1, v2: T2, v3: T3, v4: T4, v5: T5, v6: T6, v7: T7, v8: T8, v9: T9, v10: T10, v11: T11, v12: T12,
      v13: T13, v14: T14): R
  def curried: T1 => T2 => T3 => T4 => T5 => T6 => T7 => T8 => T9 => T10 => T11 => T12 => T13 => T14 => R =
    v1 => v2 => v3 => v4 => v5 => v6 => v7 => v8 => v9 => v10 => v11 => v12 => v13 => v14 => apply(v1, v2, v3, v4, v5,
        v6, v7, v8, v9, v10, v11, v12, v13, v14)
  def tupled: ((T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14)) => R =
    t => apply(t._1, t._2, t._3, t._4, t._5, t._6, t._7, t._8, t._9, t._10, t._11, t._12, t._13, t._14)
  override def toString(): String = "<function14>"

/** A function of 15 parameters. */
trait Function15[-T1, -T2, -T3, -T4, -T5, -T6, -T7, -T8, -T9, -T10, -T11, -T12, -T13, -T14, -T15, +R]:
  def apply(v1: T1, v2: T2, v3: T3, v4: T4, v5: T5, v6: T6, v7: T7, v8: T8, v9: T9, v10: T10, v11: T11, v12: T12,
      v13: T13, v14: T14, v15: T15): R
  def curried: T1 => T2 => T3 => T4 => T5 => T6 => T7 => T8 => T9 => T10 => T11 => T12 => T13 => T14 => T15 => R =
    v1 => v2 => v3 => v4 => v5 => v6 => v7 => v8 => v9 => v10 => v11 => v12 => v13 => v14 => v15 => apply(v1, v2, v3,
        v4, v5, v6, v7, v8, v9, v10, v11, v12, v13, v14, v15)
  def tupled: ((T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14, T15)) => R =
    t => apply(t._1, t._2, t._3, t._4, t._5, t._6, t._7, t._8, t._9, t._10, t._11, t._12, t._13, t._14, t._15)
  override def toString(): String = "<function15>"

/** A function of 16 parameters. */
trait Function16[-T1, -T2, -T3, -T4, -T5, -T6, -T7, -T8, -T9, -T10, -T11, -T12, -T13, -T14, -T15, -T16, +R]:
  def apply(v1: T1, v2: T2, v3: T3, v4: T4, v5: T5, v6: T6, v7: T7, v8: T8, v9: T9, v10: T10, v11: T11, v12: T12,
      v13: T13, v14: T14, v15: T15, v16: T16): R
  def curried: T1 => T2 => T3 => T4 => T5 => T6 => T7 => T8 => T9 => T10 => T11 => T12 => T13 => T14 => T15 => T16 => R =
    v1 => v2 => v3 => v4 => v5 => v6 => v7 => v8 => v9 => v10 => v11 => v12 => v13 => v14 => v15 => v16 => apply(v1,
        v2, v3, v4, v5, v6, v7, v8, v9, v10, v11, v12, v13, v14, v15, v16)
  def tupled: ((T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14, T15, T16)) => R =
    t => apply(t._1, t._2, t._3, t._4, t._5, t._6, t._7, t._8, t._9, t._10, t._11, t._12, t._13, t._14, t._15, t._16)
  override def toString(): String = "<function16>"

/** A function of 17 parameters. */
trait Function17[-T1, -T2, -T3, -T4, -T5, -T6, -T7, -T8, -T9, -T10, -T11, -T12, -T13, -T14, -T15, -T16, -T17, +R]:
  def apply(v1: T1, v2: T2, v3: T3, v4: T4, v5: T5, v6: T6, v7: T7, v8: T8, v9: T9, v10: T10, v11: T11, v12: T12,
      v13: T13, v14: T14, v15: T15, v16: T16, v17: T17): R
  def curried: T1 => T2 => T3 => T4 => T5 => T6 => T7 => T8 => T9 => T10 => T11 => T12 => T13 => T14 => T15 => T16 => T17 => R =
    v1 => v2 => v3 => v4 => v5 => v6 => v7 => v8 => v9 => v10 => v11 => v12 => v13 => v14 => v15 => v16 => v17 => apply(v1, v2, v3, v4, v5, v6, v7, v8, v9, v10, v11, v12, v13, v14, v15, v16, v17)
  def tupled: ((T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14, T15, T16, T17)) => R =
    t => apply(t._1, t._2, t._3, t._4, t._5, t._6, t._7, t._8, t._9, t._10, t._11, t._12, t._13, t._14, t._15, t._16,
        t._17)
  override def toString(): String = "<function17>"

/** A function of 18 parameters. */
trait Function18[-T1, -T2, -T3, -T4, -T5, -T6, -T7, -T8, -T9, -T10, -T11, -T12, -T13, -T14, -T15, -T16, -T17, -T18, +R]:
  def apply(v1: T1, v2: T2, v3: T3, v4: T4, v5: T5, v6: T6, v7: T7, v8: T8, v9: T9, v10: T10, v11: T11, v12: T12,
      v13: T13, v14: T14, v15: T15, v16: T16, v17: T17, v18: T18): R
  def curried: T1 => T2 => T3 => T4 => T5 => T6 => T7 => T8 => T9 => T10 => T11 => T12 => T13 => T14 => T15 => T16 => T17 => T18 => R =
    v1 => v2 => v3 => v4 => v5 => v6 => v7 => v8 => v9 => v10 => v11 => v12 => v13 => v14 => v15 => v16 => v17 => v18 => apply(v1, v2, v3, v4, v5, v6, v7, v8, v9, v10, v11, v12, v13, v14, v15, v16, v17, v18)
  def tupled: ((T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14, T15, T16, T17, T18)) => R =
    t => apply(t._1, t._2, t._3, t._4, t._5, t._6, t._7, t._8, t._9, t._10, t._11, t._12, t._13, t._14, t._15, t._16,
        t._17, t._18)
  override def toString(): String = "<function18>"

/** A function of 19 parameters. */
trait Function19[-T1, -T2, -T3, -T4, -T5, -T6, -T7, -T8, -T9, -T10, -T11, -T12, -T13, -T14, -T15, -T16, -T17, -T18,
    -T19, +R]:
  def apply(v1: T1, v2: T2, v3: T3, v4: T4, v5: T5, v6: T6, v7: T7, v8: T8, v9: T9, v10: T10, v11: T11, v12: T12,
      v13: T13, v14: T14, v15: T15, v16: T16, v17: T17, v18: T18, v19: T19): R
  def curried: T1 => T2 => T3 => T4 => T5 => T6 => T7 => T8 => T9 => T10 => T11 => T12 => T13 => T14 => T15 => T16 => T17 => T18 => T19 => R =
    v1 => v2 => v3 => v4 => v5 => v6 => v7 => v8 => v9 => v10 => v11 => v12 => v13 => v14 => v15 => v16 => v17 => v18 => v19 => apply(v1, v2, v3, v4, v5, v6, v7, v8, v9, v10, v11, v12, v13, v14, v15, v16, v17, v18, v19)
  def tupled: ((T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14, T15, T16, T17, T18, T19)) => R =
    t => apply(t._1, t._2, t._3, t._4, t._5, t._6, t._7, t._8, t._9, t._10, t._11, t._12, t._13, t._14, t._15, t._16,
        t._17, t._18, t._19)
  override def toString(): String = "<function19>"

/** A function of 20 parameters. */
trait Function20[-T1, -T2, -T3, -T4, -T5, -T6, -T7, -T8, -T9, -T10, -T11, -T12, -T13, -T14, -T15, -T16, -T17, -T18,
    -T19, -T20, +R]:
  def apply(v1: T1, v2: T2, v3: T3, v4: T4, v5: T5, v6: T6, v7: T7, v8: T8, v9: T9, v10: T10, v11: T11, v12: T12,
      v13: T13, v14: T14, v15: T15, v16: T16, v17: T17, v18: T18, v19: T19, v20: T20): R
  def curried: T1 => T2 => T3 => T4 => T5 => T6 => T7 => T8 => T9 => T10 => T11 => T12 => T13 => T14 => T15 => T16 => T17 => T18 => T19 => T20 => R =
    v1 => v2 => v3 => v4 => v5 => v6 => v7 => v8 => v9 => v10 => v11 => v12 => v13 => v14 => v15 => v16 => v17 => v18 => v19 => v20 => apply(v1, v2, v3, v4, v5, v6, v7, v8, v9, v10, v11, v12, v13, v14, v15, v16, v17, v18, v19, v20)
  def tupled: ((T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14, T15, T16, T17, T18, T19, T20)) => R =
    t => apply(t._1, t._2, t._3, t._4, t._5, t._6, t._7, t._8, t._9, t._10, t._11, t._12, t._13, t._14, t._15, t._16,
        t._17, t._18, t._19, t._20)
  override def toString(): String = "<function20>"

/** A function of 21 parameters. */
trait Function21[-T1, -T2, -T3, -T4, -T5, -T6, -T7, -T8, -T9, -T10, -T11, -T12, -T13, -T14, -T15, -T16, -T17, -T18,
    -T19, -T20, -T21, +R]:
  def apply(v1: T1, v2: T2, v3: T3, v4: T4, v5: T5, v6: T6, v7: T7, v8: T8, v9: T9, v10: T10, v11: T11, v12: T12,
      v13: T13, v14: T14, v15: T15, v16: T16, v17: T17, v18: T18, v19: T19, v20: T20, v21: T21): R
  def curried: T1 => T2 => T3 => T4 => T5 => T6 => T7 => T8 => T9 => T10 => T11 => T12 => T13 => T14 => T15 => T16 => T17 => T18 => T19 => T20 => T21 => R =
    v1 => v2 => v3 => v4 => v5 => v6 => v7 => v8 => v9 => v10 => v11 => v12 => v13 => v14 => v15 => v16 => v17 => v18 => v19 => v20 => v21 => apply(v1, v2, v3, v4, v5, v6, v7, v8, v9, v10, v11, v12, v13, v14, v15, v16, v17, v18, v19, v20, v21)
  def tupled: ((T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14, T15, T16, T17, T18, T19, T20, T21)) => R =
    t => apply(t._1, t._2, t._3, t._4, t._5, t._6, t._7, t._8, t._9, t._10, t._11, t._12, t._13, t._14, t._15, t._16,
        t._17, t._18, t._19, t._20, t._21)
  override def toString(): String = "<function21>"

/** A function of 22 parameters. */
trait Function22[-T1, -T2, -T3, -T4, -T5, -T6, -T7, -T8, -T9, -T10, -T11, -T12, -T13, -T14, -T15, -T16, -T17, -T18,
    -T19, -T20, -T21, -T22, +R]:
  def apply(v1: T1, v2: T2, v3: T3, v4: T4, v5: T5, v6: T6, v7: T7, v8: T8, v9: T9, v10: T10, v11: T11, v12: T12,
      v13: T13, v14: T14, v15: T15, v16: T16, v17: T17, v18: T18, v19: T19, v20: T20, v21: T21, v22: T22): R
  def curried: T1 => T2 => T3 => T4 => T5 => T6 => T7 => T8 => T9 => T10 => T11 => T12 => T13 => T14 => T15 => T16 => T17 => T18 => T19 => T20 => T21 => T22 => R =
    v1 => v2 => v3 => v4 => v5 => v6 => v7 => v8 => v9 => v10 => v11 => v12 => v13 => v14 => v15 => v16 => v17 => v18 => v19 => v20 => v21 => v22 => apply(v1, v2, v3, v4, v5, v6, v7, v8, v9, v10, v11, v12, v13, v14, v15, v16, v17, v18, v19, v20, v21, v22)
  def tupled: ((T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14, T15, T16, T17, T18, T19, T20, T21,
      T22)) => R =
    t => apply(t._1, t._2, t._3, t._4, t._5, t._6, t._7, t._8, t._9, t._10, t._11, t._12, t._13, t._14, t._15, t._16,
        t._17, t._18, t._19, t._20, t._21, t._22)
  override def toString(): String = "<function22>"
