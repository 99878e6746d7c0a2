package scala.collection
package mutable

/** A mutable sequence with fast `apply`, `update` and `length`. The default is `ArrayBuffer`. */
trait IndexedSeq[A]
    extends Seq[A]
    with collection.IndexedSeq[A]
    with SeqOps[A, IndexedSeq, IndexedSeq[A]]
    with collection.IndexedSeqOps[A, IndexedSeq, IndexedSeq[A]]:
  override def iterableFactory: SeqFactory[IndexedSeq] = IndexedSeq

  def mapInPlace(f: A => A): this.type =
    var i = 0
    while i < length do
      update(i, f(apply(i)))
      i += 1
    this

  def sortInPlace[B >: A]()(implicit ord: Ordering[B]): this.type =
    val slots = Slots.of(this)
    MergeSort.sort[B](slots, slots.length, ord)
    var i = 0
    while i < slots.length do
      update(i, slots(i).asInstanceOf[A])
      i += 1
    this

  def sortInPlaceWith(lt: (A, A) => Boolean): this.type = sortInPlace[A]()(using Ordering.fromLessThan[A](lt))
  def sortInPlaceBy[B](f: A => B)(implicit ord: Ordering[B]): this.type = sortInPlace[A]()(using ord.on[A](f))

object IndexedSeq extends SeqFactory.Delegate[IndexedSeq](ArrayBuffer)

/** Mixes in `IndexedSeq` once for all of its implementations. */
abstract class AbstractIndexedSeq[A] extends AbstractSeq[A] with IndexedSeq[A]
