package scala.sys

/** The JVM's system properties, with the look-ups and updates of a map. */
final class SystemProperties extends Iterable[(String, String)]:
  def apply(key: String): String = System.getProperty(key)
  def get(key: String): Option[String] = Option[String](apply(key))
  def getOrElse[V >: String](key: String, default: => V): V = get(key).getOrElse[V](default)
  def contains(key: String): Boolean = apply(key) != null
  def update(key: String, value: String): Unit = System.setProperty(key, value)
  def remove(key: String): Option[String] = Option[String](System.clearProperty(key))
  def +=(entry: (String, String)): Unit = update(entry._1, entry._2)
  def -=(key: String): Unit = remove(key)

  def iterator: Iterator[(String, String)] = new Iterator[(String, String)]:
    private val names: java.util.Iterator[String] = System.getProperties().stringPropertyNames().iterator()
    def hasNext: Boolean = names.hasNext()

    def next(): (String, String) =
      val name = names.next()
      (name, System.getProperty(name))
