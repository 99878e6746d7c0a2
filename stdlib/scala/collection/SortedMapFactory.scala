package scala.collection

/** The companion of a sorted map. */
trait SortedMapFactory[+CC[_, _]]:
  def from[K, V](it: IterableOnce[(K, V)])(implicit ord: Ordering[K]): CC[K, V]

  def empty[K, V](implicit ord: Ordering[K]): CC[K, V] = from[K, V](immutable.Nil)(using ord)
  def apply[K, V](elems: (K, V)*)(implicit ord: Ordering[K]): CC[K, V] = from[K, V](elems)(using ord)

  def newBuilder[K, V](implicit ord: Ordering[K]): mutable.Builder[(K, V), CC[K, V]] =
    sortedMapFactory[K, V](using ord).newBuilder

  implicit def sortedMapFactory[K, V](implicit ord: Ordering[K]): Factory[(K, V), CC[K, V]] =
    new FunctionFactory[(K, V), CC[K, V]](entries => from[K, V](entries)(using ord))

object SortedMapFactory:
  implicit def toFactory[K, V, CC[_, _]](
      factory: SortedMapFactory[CC]
  )(implicit ord: Ordering[K]): Factory[(K, V), CC[K, V]] =
    factory.sortedMapFactory[K, V](using ord)
