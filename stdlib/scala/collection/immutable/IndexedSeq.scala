package scala.collection
package immutable

/** An immutable sequence with fast `apply` and `length`. The default is `Vector`. */
trait IndexedSeq[+A]
    extends Seq[A]
    with collection.IndexedSeq[A]
    with collection.IndexedSeqOps[A, IndexedSeq, IndexedSeq[A]]:
  override def iterableFactory: SeqFactory[IndexedSeq] = IndexedSeq
  override final def toIndexedSeq: IndexedSeq[A] = this

object IndexedSeq extends SeqFactory.Delegate[IndexedSeq](Vector):
  override def apply[A](elems: A*): IndexedSeq[A] = Vector.from[A](elems)

  override def from[A](source: IterableOnce[A]): IndexedSeq[A] =
    if source.isInstanceOf[IndexedSeq[?]] then source.asInstanceOf[IndexedSeq[A]] else Vector.from[A](source)

/** Mixes in `IndexedSeq` once for all of its implementations. */
abstract class AbstractIndexedSeq[+A] extends AbstractSeq[A] with IndexedSeq[A]
