package scala

/** A function of 3 parameters. */
trait Function3[-T1, -T2, -T3, +R]:
  def apply(v1: T1, v2: T2, v3: T3): R
  def curried: T1 => T2 => T3 => R =
    v1 => v2 => v3 => apply(v1, v2, v3)
  def tupled: ((T1, T2, T3)) => R =
    t => apply(t._1, t._2, t._3)
  override def toString(): String = "<function3>"
