package scala.util

import scala.util.control.{ControlThrowable, NonFatal}

/** Uses resources and releases them, whether or not the use throws. */
object Using:
  def apply[R, A](resource: => R)(f: R => A)(implicit releasable: Releasable[R]): Try[A] =
    Try[A](Using.resource[R, A](resource)(f)(using releasable))

  def resource[R, A](resource: R)(body: R => A)(implicit releasable: Releasable[R]): A =
    if resource == null then throw new NullPointerException("null resource")
    var thrown: Throwable = null
    try body(resource)
    catch
      case failure: Throwable =>
        thrown = failure
        throw failure
    finally
      try releasable.release(resource)
      catch case failure: Throwable if thrown != null => throw graver(thrown, failure)

  def resources[R1: Releasable, R2: Releasable, A](resource1: R1, resource2: => R2)(body: (R1, R2) => A): A =
    resource[R1, A](resource1)(r1 => resource[R2, A](resource2)(r2 => body(r1, r2)))

  def resources[R1: Releasable, R2: Releasable, R3: Releasable, A](resource1: R1, resource2: => R2, resource3: => R3)(
      body: (R1, R2, R3) => A
  ): A =
    resources[R1, R2, A](resource1, resource2)((r1, r2) => resource[R3, A](resource3)(r3 => body(r1, r2, r3)))

  /** Holds any number of resources, and releases them in reverse order. */
  final class Manager private ():
    private var releases: List[() => Unit] = Nil
    private var closed: Boolean = false

    def apply[R](resource: R)(implicit releasable: Releasable[R]): resource.type =
      acquire[R](resource)(using releasable)
      resource

    def acquire[R](resource: R)(implicit releasable: Releasable[R]): Unit =
      if resource == null then throw new NullPointerException("null resource")
      if closed then throw new IllegalStateException("Manager has already been closed")
      releases = (() => releasable.release(resource)) :: releases

    private def close(): Unit =
      closed = true
      var thrown: Throwable = null
      while releases.nonEmpty do
        try releases.head.apply()
        catch case failure: Throwable => thrown = if thrown == null then failure else graver(thrown, failure)
        releases = releases.tail
      if thrown != null then throw thrown

  object Manager:
    def apply[A](op: Manager => A): Try[A] =
      Using[Manager, A](new Manager())(op)(using (manager: Manager) => manager.close())

  trait Releasable[-R]:
    def release(resource: R): Unit

  object Releasable:
    implicit object AutoCloseableIsReleasable extends Releasable[AutoCloseable]:
      def release(resource: AutoCloseable): Unit = resource.close()

  /** The one of two exceptions to propagate, which records the other as suppressed. */
  private def graver(first: Throwable, second: Throwable): Throwable =
    val secondWins = gravity(second) > gravity(first)
    val winner = if secondWins then second else first
    if first ne second then winner.addSuppressed(if secondWins then first else second)
    winner

  private def gravity(thrown: Throwable): Int = thrown match
    case _: VirtualMachineError => 4
    case _: LinkageError => 3
    case _: ControlThrowable => 0
    case _ => if NonFatal(thrown) then 1 else 2
