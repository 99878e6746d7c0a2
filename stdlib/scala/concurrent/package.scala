package scala

import java.util.concurrent.ForkJoinPool

package object concurrent:
  type ExecutionException = java.util.concurrent.ExecutionException
  type CancellationException = java.util.concurrent.CancellationException
  type TimeoutException = java.util.concurrent.TimeoutException

  /** Runs code that may block, letting the thread's pool start another thread meanwhile. */
  def blocking[T](body: => T): T =
    var result: Option[T] = None
    ForkJoinPool.managedBlock(new ForkJoinPool.ManagedBlocker:
      def isReleasable(): Boolean = result.isDefined

      def block(): Boolean =
        result = Some(body)
        true
    )
    result.get
