package scala.util

/** System properties and environment variables. */
object Properties:
  def propOrNone(name: String): Option[String] = Option[String](System.getProperty(name))
  def propOrElse(name: String, alt: => String): String = propOrNone(name).getOrElse[String](alt)
  def propOrEmpty(name: String): String = propOrElse(name, "")
  def propIsSet(name: String): Boolean = propOrNone(name).isDefined
  def envOrNone(name: String): Option[String] = Option[String](System.getenv(name))
  def envOrElse(name: String, alt: => String): String = envOrNone(name).getOrElse[String](alt)
  def lineSeparator: String = System.lineSeparator()
  def javaVersion: String = propOrEmpty("java.version")
  def osName: String = propOrEmpty("os.name")
  def tmpDir: String = propOrEmpty("java.io.tmpdir")
  def userDir: String = propOrEmpty("user.dir")
  def userHome: String = propOrEmpty("user.home")
  def isWin: Boolean = osName.startsWith("Windows")
  def isMac: Boolean = osName.startsWith("Mac OS X")
  def isLinux: Boolean = osName.startsWith("Linux")
