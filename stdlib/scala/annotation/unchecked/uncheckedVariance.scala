package scala.annotation.unchecked

/** Exempts one use of a type parameter from the variance check. */
final class uncheckedVariance extends scala.annotation.StaticAnnotation

final class uncheckedStable extends scala.annotation.StaticAnnotation
