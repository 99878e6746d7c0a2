package scala

/** A function of 0 parameters. */
trait Function0[+R]:
  def apply(): R
  override def toString(): String = "<function0>"
