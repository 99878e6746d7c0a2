package scala

/** A function of 4 parameters. */
trait Function4[-T1, -T2, -T3, -T4, +R]:
  def apply(v1: T1, v2: T2, v3: T3, v4: T4): R
  def curried: T1 => T2 => T3 => T4 => R =
    v1 => v2 => v3 => v4 => apply(v1, v2, v3, v4)
  def tupled: ((T1, T2, T3, T4)) => R =
    t => apply(t._1, t._2, t._3, t._4)
  override def toString(): String = "<function4>"
