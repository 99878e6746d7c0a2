package scala.jdk

import java.util.Optional

/** `toScala` and `toJava`, between `Option` and `java.util.Optional`. */
object OptionConverters:
  implicit class RichOptional[A](o: Optional[A]):
    def toScala: Option[A] = if o.isPresent() then Some(o.get()) else None

  implicit class RichOption[A](o: Option[A]):
    def toJava: Optional[A] = if o.isEmpty then Optional.empty[A]() else Optional.ofNullable[A](o.get)
