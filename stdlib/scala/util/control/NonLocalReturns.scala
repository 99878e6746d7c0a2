package scala.util.control

/** A return from inside a closure. `boundary` is the newer way to write it. */
object NonLocalReturns:
  class ReturnThrowable[T] extends ControlThrowable:
    private var returned: Option[T] = None

    def result: T = returned.get

    def throwReturn(result: T): Nothing =
      returned = Some[T](result)
      throw this

  def throwReturn[T](result: T)(using returner: ReturnThrowable[? >: T]): Nothing =
    returner.asInstanceOf[ReturnThrowable[T]].throwReturn(result)

  def returning[T](op: ReturnThrowable[T] ?=> T): T =
    val returner = new ReturnThrowable[T]
    try op(using returner)
    catch case thrown: ControlThrowable if thrown eq returner => returner.result
