package scala

package object compiletime:
  /** Leaves a field at its default value, in `var x: T = uninitialized`. The compiler removes the call. */
  def uninitialized: Nothing = throw new UnsupportedOperationException("`uninitialized` can only initialise a field")
