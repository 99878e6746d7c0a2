package scala.collection
package immutable

/** A first-in, first-out queue of two lists: elements leave from `out`, and arrive on `in`, which is reversed. */
final class Queue[+A] private (in: List[A], out: List[A])
    extends AbstractSeq[A]
    with LinearSeq[A]
    with java.io.Serializable
    with collection.LinearSeqOps[A, Queue, Queue[A]]:
  override def iterableFactory: SeqFactory[Queue] = Queue
  override protected def className: String = "Queue"

  override def isEmpty: Boolean = in.isEmpty && out.isEmpty
  override def length: Int = in.length + out.length
  override def iterator: Iterator[A] = out.iterator.concat[A](in.reverse)

  override def head: A =
    if out.nonEmpty then out.head
    else if in.nonEmpty then in.last else throw new NoSuchElementException("head on empty queue")

  override def last: A =
    if in.nonEmpty then in.head
    else if out.nonEmpty then out.last else throw new NoSuchElementException("last on empty queue")

  override def tail: Queue[A] = if isEmpty then throw new NoSuchElementException("tail on empty queue") else dequeue._2
  override def prepended[B >: A](elem: B): Queue[B] = new Queue[B](in, out.prepended[B](elem))
  override def appended[B >: A](elem: B): Queue[B] = new Queue[B](in.prepended[B](elem), out)

  override def appendedAll[B >: A](suffix: IterableOnce[B]): Queue[B] =
    new Queue[B](List.reversePrepend[B](suffix, in), out)

  def enqueue[B >: A](elem: B): Queue[B] = appended[B](elem)
  def enqueue[B >: A](iter: collection.Iterable[B]): Queue[B] = appendedAll[B](iter)
  def enqueueAll[B >: A](iter: collection.Iterable[B]): Queue[B] = appendedAll[B](iter)
  def front: A = head
  def dequeueOption: Option[(A, Queue[A])] = if isEmpty then None else Some(dequeue)

  def dequeue: (A, Queue[A]) =
    if out.nonEmpty then (out.head, new Queue[A](in, out.tail))
    else if in.nonEmpty then new Queue[A](Nil, in.reverse).dequeue
    else throw new NoSuchElementException("dequeue on empty queue")

object Queue extends SeqFactory[Queue]:
  def empty[A]: Queue[A] = new Queue[A](Nil, Nil)
  def newBuilder[A]: mutable.Builder[A, Queue[A]] = iterableFactory[A].newBuilder

  def from[A](source: IterableOnce[A]): Queue[A] =
    if source.isInstanceOf[Queue[?]] then source.asInstanceOf[Queue[A]] else new Queue[A](Nil, List.from[A](source))
