package scala.collection
package mutable

/** A first-in, first-out queue. */
class Queue[A](initialSize: Int = 16)
    extends ArrayDeque[A](initialSize)
    with SeqOps[A, Queue, Queue[A]]
    with collection.IndexedSeqOps[A, Queue, Queue[A]]:
  override def iterableFactory: SeqFactory[Queue] = Queue
  override protected def stringPrefix: String = "Queue"

  def enqueue(elem: A): this.type = addOne(elem)
  def enqueue(elem1: A, elem2: A, elems: A*): this.type = addOne(elem1).addOne(elem2).addAll(elems)
  def enqueueAll(elems: IterableOnce[A]): this.type = addAll(elems)
  def dequeue(): A = removeHead()
  def dequeueFirst(p: A => Boolean): Option[A] = removeFirst(p)
  def dequeueAll(p: A => Boolean): immutable.Seq[A] = removeAll(p)
  def dequeueWhile(f: A => Boolean): immutable.Seq[A] = removeHeadWhile(f)
  final def front: A = head

object Queue extends SeqFactory[Queue]:
  def empty[A]: Queue[A] = new Queue[A]()
  def from[A](source: IterableOnce[A]): Queue[A] = empty[A].addAll(source)
  def newBuilder[A]: Builder[A, Queue[A]] = GrowableBuilder.into[A, Queue[A]](empty[A])
