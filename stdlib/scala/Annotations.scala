package scala

import scala.annotation.StaticAnnotation

/** Makes a method an entry point, with its parameters read from the command line. */
final class main extends StaticAnnotation

/** Silences the warnings about a match or a type test that cannot be checked. */
final class unchecked extends StaticAnnotation

class deprecated(message: String = "", since: String = "") extends StaticAnnotation
final class deprecatedName(name: String = "", since: String = "") extends StaticAnnotation
final class deprecatedInheritance(message: String = "", since: String = "") extends StaticAnnotation
final class deprecatedOverriding(message: String = "", since: String = "") extends StaticAnnotation
final class `inline` extends StaticAnnotation
final class noinline extends StaticAnnotation
final class native extends StaticAnnotation
final class volatile extends StaticAnnotation
final class transient extends StaticAnnotation
final class specialized(types: Any*) extends StaticAnnotation
final class throws[T <: Throwable](cause: Any = "") extends StaticAnnotation
final class SerialVersionUID(value: Long) extends StaticAnnotation
