package scala

/** A function of 2 parameters. */
trait Function2[-T1, -T2, +R]:
  def apply(v1: T1, v2: T2): R
  def curried: T1 => T2 => R =
    v1 => v2 => apply(v1, v2)
  def tupled: ((T1, T2)) => R =
    t => apply(t._1, t._2)
  override def toString(): String = "<function2>"
