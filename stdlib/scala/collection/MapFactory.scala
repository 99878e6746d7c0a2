package scala.collection

/** The companion of a map. */
trait MapFactory[+CC[_, _]]:
  def from[K, V](it: IterableOnce[(K, V)]): CC[K, V]
  def empty[K, V]: CC[K, V]

  def apply[K, V](elems: (K, V)*): CC[K, V] = from[K, V](elems)
  def newBuilder[K, V]: mutable.Builder[(K, V), CC[K, V]] = mapFactory[K, V].newBuilder

  implicit def mapFactory[K, V]: Factory[(K, V), CC[K, V]] =
    new FunctionFactory[(K, V), CC[K, V]](entries => from[K, V](entries))

object MapFactory:
  implicit def toFactory[K, V, CC[_, _]](factory: MapFactory[CC]): Factory[(K, V), CC[K, V]] = factory.mapFactory[K, V]

  class Delegate[CC[_, _]](delegate: MapFactory[CC]) extends MapFactory[CC]:
    def from[K, V](it: IterableOnce[(K, V)]): CC[K, V] = delegate.from[K, V](it)
    def empty[K, V]: CC[K, V] = delegate.empty[K, V]
