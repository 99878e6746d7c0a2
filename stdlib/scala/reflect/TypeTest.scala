package scala.reflect

/** A run-time test of whether an `S` is a `T`, for patterns on an abstract `T`. */
trait TypeTest[-S, T] extends Serializable:
  def unapply(x: S): Option[x.type & T]

object TypeTest:
  def identity[T]: TypeTest[T, T] = new TypeTest[T, T]:
    def unapply(x: T): Option[x.type & T] = Some[x.type & T](x)
