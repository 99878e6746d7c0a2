// Scala collections seen as Java ones. Changes pass through where the Scala collection is mutable.
package scala.collection
package convert

/** Remembers the collection behind a wrapper, so that converting back returns it. */
private[scala] trait Wrapper:
  def wrapped: AnyRef

private[scala] final class JavaIterator[A](val wrapped: Iterator[A])
    extends java.util.Iterator[A]
    with java.util.Enumeration[A]
    with Wrapper:
  def hasNext(): Boolean = wrapped.hasNext
  def next(): A = wrapped.next()
  def hasMoreElements(): Boolean = wrapped.hasNext
  def nextElement(): A = wrapped.next()

/** An iterator over a snapshot, whose `remove` hands the last element to `delete`. */
private[scala] final class RemovingIterator[A](elems: Iterator[A], delete: A => Any) extends java.util.Iterator[A]:
  private var last: Option[A] = None

  def hasNext(): Boolean = elems.hasNext

  def next(): A =
    last = Some(elems.next())
    last.get

  override def remove(): Unit =
    if last.isEmpty then throw new IllegalStateException("next must be called at least once before remove")
    delete(last.get)
    last = None

private[scala] final class JavaCollection[A](val wrapped: Iterable[A])
    extends java.util.AbstractCollection[A]
    with Wrapper:
  def size(): Int = wrapped.size
  def iterator(): java.util.Iterator[A] = new JavaIterator[A](wrapped.iterator)

private[scala] final class JavaList[A](val wrapped: Seq[A]) extends java.util.AbstractList[A] with Wrapper:
  def size(): Int = wrapped.length
  def get(index: Int): A = wrapped(index)
  override def add(index: Int, elem: A): Unit = buffer.insert(index, elem)
  override def remove(index: Int): A = buffer.remove(index)

  override def iterator(): java.util.Iterator[A] =
    if wrapped.isInstanceOf[mutable.Buffer[?]] then super.iterator() else new JavaIterator[A](wrapped.iterator)

  override def set(index: Int, elem: A): A =
    if !wrapped.isInstanceOf[mutable.Seq[?]] then throw new UnsupportedOperationException()
    val previous = wrapped(index)
    wrapped.asInstanceOf[mutable.Seq[A]].update(index, elem)
    previous

  private def buffer: mutable.Buffer[A] =
    if wrapped.isInstanceOf[mutable.Buffer[?]] then wrapped.asInstanceOf[mutable.Buffer[A]]
    else throw new UnsupportedOperationException()

private[scala] final class JavaSet[A](val wrapped: Set[A]) extends java.util.AbstractSet[A] with Wrapper:
  def size(): Int = wrapped.size
  def iterator(): java.util.Iterator[A] = new RemovingIterator[A](wrapped.iterator, elem => changeable.remove(elem))
  override def contains(elem: Any): Boolean = wrapped.contains(elem.asInstanceOf[A])
  override def add(elem: A): Boolean = changeable.add(elem)
  override def remove(elem: Any): Boolean = changeable.remove(elem.asInstanceOf[A])

  private def changeable: mutable.Set[A] =
    if wrapped.isInstanceOf[mutable.Set[?]] then wrapped.asInstanceOf[mutable.Set[A]]
    else throw new UnsupportedOperationException()

private[scala] final class JavaMap[K, V](val wrapped: Map[K, V]) extends java.util.AbstractMap[K, V] with Wrapper:
  override def size(): Int = wrapped.size
  override def containsKey(key: Any): Boolean = wrapped.contains(key.asInstanceOf[K])
  override def get(key: Any): V = orNull(wrapped.get(key.asInstanceOf[K]))
  override def put(key: K, value: V): V = orNull(changeable.put(key, value))
  override def remove(key: Any): V = orNull(changeable.remove(key.asInstanceOf[K]))
  def entrySet(): java.util.Set[java.util.Map.Entry[K, V]] = new JavaEntrySet[K, V](this)

  private def orNull(value: Option[V]): V = value.getOrElse[Any](null).asInstanceOf[V]

  private def changeable: mutable.Map[K, V] =
    if wrapped.isInstanceOf[mutable.Map[?, ?]] then wrapped.asInstanceOf[mutable.Map[K, V]]
    else throw new UnsupportedOperationException()

private[scala] final class JavaEntrySet[K, V](map: JavaMap[K, V])
    extends java.util.AbstractSet[java.util.Map.Entry[K, V]]:
  def size(): Int = map.size()

  def iterator(): java.util.Iterator[java.util.Map.Entry[K, V]] =
    val entries = map.wrapped.iterator.map[java.util.Map.Entry[K, V]] { entry =>
      new java.util.AbstractMap.SimpleImmutableEntry[K, V](entry._1, entry._2)
    }
    new RemovingIterator[java.util.Map.Entry[K, V]](entries, entry => map.remove(entry.getKey()))
