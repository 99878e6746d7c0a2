package scala.util.control

/** Recursion on the heap: build the computation with `tailcall` and `done`, then run it with `result`. */
object TailCalls:
  def done[A](result: A): TailRec[A] = new Done[A](result)
  def tailcall[A](rest: => TailRec[A]): TailRec[A] = done[Unit](()).flatMap[A](start => rest)

  sealed abstract class TailRec[+A]:
    final def map[B](f: A => B): TailRec[B] = flatMap[B](a => done[B](f(a)))
    final def flatMap[B](f: A => TailRec[B]): TailRec[B] = new Sequence[B](this, f.asInstanceOf[Step])

    final def result: A =
      var current: TailRec[Any] = this
      var pending: List[Step] = Nil
      while current.isInstanceOf[Sequence[?]] || pending.nonEmpty do
        if current.isInstanceOf[Sequence[?]] then
          val sequence = current.asInstanceOf[Sequence[Any]]
          pending = sequence.next :: pending
          current = sequence.first
        else
          current = pending.head.apply(current.asInstanceOf[Done[Any]].value)
          pending = pending.tail
      current.asInstanceOf[Done[A]].value

  private type Step = Any => TailRec[Any]
  private final class Done[A](val value: A) extends TailRec[A]
  private final class Sequence[A](val first: TailRec[Any], val next: Step) extends TailRec[A]
