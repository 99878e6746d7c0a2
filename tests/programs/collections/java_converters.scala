// jvm only: extends the JDK's abstract collections
import scala.collection.mutable
import scala.jdk.CollectionConverters.*

@main def javaConverters(): Unit =
  val names = new java.util.ArrayList[String](List("c", "a", "b").asJava)
  val buffer = names.asScala
  buffer += "d"
  java.util.Collections.sort(names)
  println((names, buffer, buffer.map(_.toUpperCase), buffer.asJava eq names))

  val numbers = mutable.ArrayBuffer(3, 1, 2)
  java.util.Collections.reverse(numbers.asJava)
  numbers.asJava.add(9)
  println((numbers, numbers.asJava.asScala eq numbers))

  val ages = new java.util.TreeMap[String, Int](Map("x" -> 1, "y" -> 2).asJava)
  ages.asScala("z") = 3
  ages.asScala -= "x"
  println((ages, ages.asScala, ages.keySet.asScala.toList, ages.values.asScala.sum, ages.asScala.get("x")))

  val seen = mutable.TreeSet(1, 2, 3, 4)
  seen.asJava.removeIf(_ % 2 == 0)
  println((seen, seen.asJava, Iterator(1, 2).asJava.asScala.toList, names.iterator.asScala.next()))

  try List(1).asJava.add(2)
  catch case _: UnsupportedOperationException => println("immutable")
