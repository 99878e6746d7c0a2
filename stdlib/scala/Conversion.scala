package scala

/** A given of this class is an implicit conversion from `T` to `U`. */
abstract class Conversion[-T, +U] extends Function1[T, U]:
  def apply(x: T): U

  extension (x: T) def convert: U = this.apply(x)
