import java.util.Optional
import scala.jdk.OptionConverters.*

@main def optionConverters() =
  println(List(Optional.of(1).toScala, Optional.empty[String]().toScala))
  println(List(Option("a").toJava, Option.empty[Int].toJava, Some(null).toJava))
