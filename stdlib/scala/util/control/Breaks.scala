package scala.util.control

/** `break()` leaves the nearest enclosing `breakable` of the same instance. */
class Breaks:
  private val signal: BreakControl = new BreakControl()

  def break(): Nothing = throw signal

  def breakable(op: => Unit): Unit =
    try op
    catch case thrown: BreakControl if thrown eq signal => ()

  def tryBreakable[T](op: => T): TryBlock[T] = new TryBlock[T](() => op)

  final class TryBlock[T](op: () => T):
    def catchBreak(onBreak: => T): T =
      try op()
      catch case thrown: BreakControl if thrown eq signal => onBreak

object Breaks extends Breaks

private final class BreakControl extends ControlThrowable
