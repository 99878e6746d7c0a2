package scala.util

/** A block that `break` can leave early, with a value. */
object boundary:
  /** Names one run of one boundary. */
  final class Label[-T]

  final class Break[T] private[boundary] (val label: Label[T], val value: T)
      extends RuntimeException(null, null, false, false):
    def isSameLabelAs(other: Label[T]): Boolean = label eq other
    override def toString(): String = scala.runtime.ScalaRunTime.throwableToString(this)

  def break[T](value: T)(using label: Label[T]): Nothing = throw new Break[T](label, value)
  def break()(using label: Label[Unit]): Nothing = throw new Break[Unit](label, ())

  def apply[T](body: Label[T] ?=> T): T =
    val label = new Label[T]
    try body(using label)
    catch case exit: Break[?] if exit.label eq label => exit.value.asInstanceOf[T]
