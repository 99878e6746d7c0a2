// Java collections seen as Scala ones. Changes pass through.
package scala.collection
package convert

private[scala] final class ScalaIterator[A](val wrapped: java.util.Iterator[A])
    extends AbstractIterator[A]
    with Wrapper:
  def hasNext: Boolean = wrapped.hasNext()
  def next(): A = wrapped.next()

private[scala] final class ScalaIterable[A](val wrapped: java.lang.Iterable[A])
    extends AbstractIterable[A]
    with Wrapper:
  override def iterableFactory: IterableFactory[Iterable] = mutable.ArrayBuffer
  def iterator: Iterator[A] = new ScalaIterator[A](wrapped.iterator())

private[scala] final class ScalaBuffer[A](val wrapped: java.util.List[A])
    extends mutable.AbstractBuffer[A]
    with Wrapper:
  def length: Int = wrapped.size()
  def iterator: Iterator[A] = new ScalaIterator[A](wrapped.iterator())
  def apply(i: Int): A = wrapped.get(i)
  def update(idx: Int, elem: A): Unit = wrapped.set(idx, elem)
  def insert(idx: Int, elem: A): Unit = wrapped.add(idx, elem)

  def insertAll(idx: Int, elems: IterableOnce[A]): Unit =
    wrapped.addAll(idx, new JavaList[A](immutable.Vector.from[A](elems)))

  def remove(idx: Int): A = wrapped.remove(idx)
  def remove(idx: Int, count: Int): Unit = wrapped.subList(idx, idx + count).clear()
  def clear(): Unit = wrapped.clear()

  def addOne(elem: A): this.type =
    wrapped.add(elem)
    this

  def prepend(elem: A): this.type =
    insert(0, elem)
    this

private[scala] final class ScalaSet[A](val wrapped: java.util.Set[A]) extends mutable.AbstractSet[A] with Wrapper:
  override def knownSize: Int = wrapped.size()
  def iterator: Iterator[A] = new ScalaIterator[A](wrapped.iterator())
  def contains(elem: A): Boolean = wrapped.contains(elem)
  def clear(): Unit = wrapped.clear()

  def addOne(elem: A): this.type =
    wrapped.add(elem)
    this

  def subtractOne(elem: A): this.type =
    wrapped.remove(elem)
    this

private[scala] final class ScalaMap[K, V](val wrapped: java.util.Map[K, V])
    extends mutable.AbstractMap[K, V]
    with Wrapper:
  override def knownSize: Int = wrapped.size()
  override def clear(): Unit = wrapped.clear()

  def iterator: Iterator[(K, V)] =
    new ScalaIterator[java.util.Map.Entry[K, V]](wrapped.entrySet().iterator()).map[(K, V)](entry =>
      (entry.getKey(), entry.getValue())
    )

  def get(key: K): Option[V] =
    val value = wrapped.get(key)
    if value != null || wrapped.containsKey(key) then Some(value) else None

  def addOne(elem: (K, V)): this.type =
    wrapped.put(elem._1, elem._2)
    this

  def subtractOne(elem: K): this.type =
    wrapped.remove(elem)
    this
