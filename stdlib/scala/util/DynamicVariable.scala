package scala.util

/** A variable whose binding lasts for a block, in one thread and the threads that it starts. */
class DynamicVariable[T](init: T):
  // Holds a `Some`, so that a thread with no binding of its own is told from one bound to null.
  private val binding: InheritableThreadLocal[Some[T]] = new InheritableThreadLocal[Some[T]]()

  def value: T =
    val bound = binding.get()
    if bound == null then init else bound.value

  def value_=(newValue: T): Unit = binding.set(Some[T](newValue))

  def withValue[S](newValue: T)(thunk: => S): S =
    val outer = binding.get()
    binding.set(Some[T](newValue))
    try thunk
    finally binding.set(outer)

  override def toString(): String = "DynamicVariable(" + value + ")"
