package scala.collection

/** A view of a map, in which keys can still be looked up. */
trait MapView[K, +V] extends View[(K, V)] with MapLookups[K, V]:
  override protected def stringPrefix: String = "MapView"
  override def toString: String = className + "(<not computed>)"
  override def view: MapView[K, V] = this

  override def keys: Iterable[K] = View.of[K](keysIterator)
  override def values: Iterable[V] = View.of[V](valuesIterator)

  override def filter(pred: ((K, V)) => Boolean): MapView[K, V] =
    MapView.make[K, V](key => get(key).filter(value => pred((key, value))), () => iterator.filter(pred))

  override def filterNot(pred: ((K, V)) => Boolean): MapView[K, V] = filter(entry => !pred(entry))
  override def partition(p: ((K, V)) => Boolean): (MapView[K, V], MapView[K, V]) = (filter(p), filterNot(p))

  override def addString(b: mutable.StringBuilder, start: String, sep: String, end: String): mutable.StringBuilder =
    Text.arrows(iterator).addString(b, start, sep, end)

object MapView:
  private[collection] def make[K, V](lookUp: K => Option[V], start: () => Iterator[(K, V)]): MapView[K, V] =
    new FunctionMapView[K, V](lookUp, start)

private[collection] final class FunctionMapView[K, V](lookUp: K => Option[V], start: () => Iterator[(K, V)])
    extends AbstractView[(K, V)]
    with MapView[K, V]:
  def get(key: K): Option[V] = lookUp(key)
  def iterator: Iterator[(K, V)] = start()
