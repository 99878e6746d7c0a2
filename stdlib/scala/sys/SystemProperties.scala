package scala.sys

import scala.collection.mutable

/** The JVM's system properties. `apply` gives null for one that is not set. */
final class SystemProperties extends mutable.AbstractMap[String, String]:
  override def default(key: String): String = null
  def get(key: String): Option[String] = Option[String](System.getProperty(key))

  def addOne(elem: (String, String)): this.type =
    System.setProperty(elem._1, elem._2)
    this

  def subtractOne(elem: String): this.type =
    System.clearProperty(elem)
    this

  def iterator: Iterator[(String, String)] = new Iterator[(String, String)]:
    private val names: java.util.Iterator[String] = System.getProperties().stringPropertyNames().iterator()
    def hasNext: Boolean = names.hasNext()

    def next(): (String, String) =
      val name = names.next()
      (name, System.getProperty(name))
