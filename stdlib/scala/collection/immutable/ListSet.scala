package scala.collection
package immutable

/** An immutable set in order of insertion. */
final class ListSet[A] private (arrivals: Arrivals)
    extends AbstractSet[A]
    with java.io.Serializable
    with SetOps[A, ListSet, ListSet[A]]:
  override def iterableFactory: IterableFactory[ListSet] = ListSet
  override protected def className: String = "ListSet"
  override def size: Int = arrivals.size
  override def knownSize: Int = if size == 0 then 0 else -1

  def iterator: Iterator[A] = arrivals.entries[A, Any].map[A](entry => entry._1)
  def contains(elem: A): Boolean = !arrivals.get[Any](elem).isEmpty
  def incl(elem: A): ListSet[A] = if contains(elem) then this else new ListSet[A](arrivals.updated(elem, null))
  def excl(elem: A): ListSet[A] = new ListSet[A](arrivals.removed(elem))

object ListSet extends IterableFactory[ListSet]:
  def empty[A]: ListSet[A] = new ListSet[A](Arrivals.empty)
  def from[A](source: IterableOnce[A]): ListSet[A] = empty[A].concat(source)
  def newBuilder[A]: mutable.Builder[A, ListSet[A]] = iterableFactory[A].newBuilder
