package scala.concurrent

import java.util.concurrent.{Executor, ExecutorService, ForkJoinPool}

/** Where the steps of a `Future` run. */
@scala.annotation.implicitNotFound("`import scala.concurrent.ExecutionContext.Implicits.global` gives the usual one")
trait ExecutionContext:
  def execute(runnable: Runnable): Unit
  def reportFailure(cause: Throwable): Unit

trait ExecutionContextExecutor extends ExecutionContext with Executor

object ExecutionContext:
  /** A pool of daemon threads, one for each processor. */
  lazy val global: ExecutionContextExecutor = fromExecutor(
    new ForkJoinPool(Runtime.getRuntime().availableProcessors(), ForkJoinPool.defaultForkJoinWorkerThreadFactory, null,
        true)
  )

  object Implicits:
    implicit def global: ExecutionContext = ExecutionContext.global

  /** Runs each task on the thread that submits it. Tasks submitted by a task wait their turn, so the stack stays flat. */
  object parasitic extends ExecutionContextExecutor:
    private val waiting: ThreadLocal[java.util.ArrayDeque[Runnable]] = new ThreadLocal[java.util.ArrayDeque[Runnable]]()

    def reportFailure(cause: Throwable): Unit = cause.printStackTrace()

    def execute(runnable: Runnable): Unit =
      if waiting.get() != null then waiting.get().addLast(runnable)
      else
        val queue = new java.util.ArrayDeque[Runnable]()
        queue.addLast(runnable)
        waiting.set(queue)
        try while !queue.isEmpty() do queue.removeFirst().run()
        finally waiting.remove()

  def fromExecutorService(service: ExecutorService): ExecutionContextExecutor = fromExecutor(service)

  def fromExecutor(executor: Executor): ExecutionContextExecutor = new ExecutionContextExecutor:
    def execute(runnable: Runnable): Unit = executor.execute(runnable)
    def reportFailure(cause: Throwable): Unit = cause.printStackTrace()
