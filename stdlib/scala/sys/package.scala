package scala

/** The process and its environment. */
package object sys:
  def error(message: String): Nothing = throw new RuntimeException(message)
  def exit(): Nothing = exit(0)

  def exit(status: Int): Nothing =
    System.exit(status)
    throw new IllegalStateException("the process did not exit")

  def runtime: Runtime = Runtime.getRuntime()
  def props: SystemProperties = new SystemProperties()

  def env: Map[String, String] =
    val variables = System.getenv()
    val names = variables.keySet().iterator()
    var result = Map.empty[String, String]
    while names.hasNext() do
      val name = names.next()
      result = result.updated(name, variables.get(name))
    result

  def addShutdownHook(body: => Unit): Thread =
    val hook = new Thread(() => body)
    runtime.addShutdownHook(hook)
    hook
