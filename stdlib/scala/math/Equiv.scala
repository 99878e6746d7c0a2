package scala.math

/** An equivalence relation on `T`. */
trait Equiv[T] extends Any with Serializable:
  def equiv(x: T, y: T): Boolean

object Equiv:
  def apply[T](implicit relation: Equiv[T]): Equiv[T] = relation

  def fromFunction[T](cmp: (T, T) => Boolean): Equiv[T] = new Equiv[T]:
    def equiv(x: T, y: T): Boolean = cmp(x, y)

  def fromComparator[T](cmp: java.util.Comparator[T]): Equiv[T] = fromFunction[T]((x, y) => cmp.compare(x, y) == 0)
  def by[T, S](f: T => S)(implicit relation: Equiv[S]): Equiv[T] = fromFunction[T]((x, y) => relation.equiv(f(x), f(y)))
  def reference[T <: AnyRef]: Equiv[T] = fromFunction[T]((x, y) => x eq y)
  def universal[T]: Equiv[T] = fromFunction[T]((x, y) => x == y)

  implicit def universalEquiv[T]: Equiv[T] = universal[T]
