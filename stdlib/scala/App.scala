package scala

/** Makes an object an entry point. Its body is the program, and runs before `args` is set. */
trait App:
  private var arguments: Array[String] = null
  final val executionStart: Long = System.currentTimeMillis()

  protected final def args: Array[String] = arguments
  final def main(args: Array[String]): Unit = arguments = args
