package scala.util.control

/** Matches the throwables that a program can sensibly recover from. */
object NonFatal:
  def apply(t: Throwable): Boolean =
    !(t.isInstanceOf[VirtualMachineError] || t.isInstanceOf[InterruptedException] ||
      t.isInstanceOf[LinkageError] || t.isInstanceOf[ThreadDeath] || t.isInstanceOf[ControlThrowable])

  def unapply(t: Throwable): Option[Throwable] = if apply(t) then Some[Throwable](t) else None
