package scala.concurrent

import java.util.concurrent.{AbstractExecutorService, Executor, ExecutorService, ForkJoinPool, TimeUnit}

/** Where the steps of a `Future` run. */
@scala.annotation.implicitNotFound("`import scala.concurrent.ExecutionContext.Implicits.global` gives the usual one")
trait ExecutionContext:
  def execute(runnable: Runnable): Unit
  def reportFailure(cause: Throwable): Unit

trait ExecutionContextExecutor extends ExecutionContext with Executor
trait ExecutionContextExecutorService extends ExecutionContextExecutor with ExecutorService

object ExecutionContext:
  /** A pool of daemon threads, one for each processor. */
  lazy val global: ExecutionContextExecutor =
    val processors = Runtime.getRuntime().availableProcessors()
    fromExecutor(new ForkJoinPool(processors, ForkJoinPool.defaultForkJoinWorkerThreadFactory, null, true))

  object Implicits:
    implicit def global: ExecutionContext = ExecutionContext.global

  /** Runs each task on the thread that submits it. Those that a task submits wait, so the stack stays flat. */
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

  def fromExecutorService(service: ExecutorService): ExecutionContextExecutorService =
    new AbstractExecutorService with ExecutionContextExecutorService:
      def execute(runnable: Runnable): Unit = service.execute(runnable)
      def reportFailure(cause: Throwable): Unit = cause.printStackTrace()
      def shutdown(): Unit = service.shutdown()
      def shutdownNow(): java.util.List[Runnable] = service.shutdownNow()
      def isShutdown(): Boolean = service.isShutdown()
      def isTerminated(): Boolean = service.isTerminated()
      def awaitTermination(timeout: Long, unit: TimeUnit): Boolean = service.awaitTermination(timeout, unit)

  def fromExecutor(executor: Executor): ExecutionContextExecutor = new ExecutionContextExecutor:
    def execute(runnable: Runnable): Unit = executor.execute(runnable)
    def reportFailure(cause: Throwable): Unit = cause.printStackTrace()
