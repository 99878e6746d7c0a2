package scala.collection
package mutable

/** A last-in, first-out stack. Its top is at index 0. */
class Stack[A](initialSize: Int = 16)
    extends ArrayDeque[A](initialSize)
    with SeqOps[A, Stack, Stack[A]]
    with collection.IndexedSeqOps[A, Stack, Stack[A]]:
  override def iterableFactory: SeqFactory[Stack] = Stack
  override protected def stringPrefix: String = "Stack"

  def push(elem: A): this.type = prepend(elem)
  def push(elem1: A, elem2: A, elems: A*): this.type = prepend(elem1).prepend(elem2).pushAll(elems)
  def pushAll(elems: IterableOnce[A]): this.type = prependAll(immutable.List.reversePrepend[A](elems, immutable.Nil))
  def pop(): A = removeHead()
  def popAll(): immutable.Seq[A] = removeAll()
  def popWhile(f: A => Boolean): immutable.Seq[A] = removeHeadWhile(f)
  final def top: A = head

object Stack extends SeqFactory[Stack]:
  def empty[A]: Stack[A] = new Stack[A]()
  def from[A](source: IterableOnce[A]): Stack[A] = empty[A].addAll(source)
  def newBuilder[A]: Builder[A, Stack[A]] = GrowableBuilder.into[A, Stack[A]](empty[A])
