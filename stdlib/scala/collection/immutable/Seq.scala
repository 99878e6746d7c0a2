package scala.collection
package immutable

/** A sequence that never changes. The default is `List`. */
trait Seq[+A] extends Iterable[A] with collection.Seq[A] with collection.SeqOps[A, Seq, Seq[A]]:
  override def iterableFactory: SeqFactory[Seq] = Seq
  override final def toSeq: Seq[A] = this

object Seq extends SeqFactory.Delegate[Seq](List):
  override def apply[A](elems: A*): Seq[A] = List.from[A](elems)

  override def from[A](source: IterableOnce[A]): Seq[A] =
    if source.isInstanceOf[Seq[?]] then source.asInstanceOf[Seq[A]] else List.from[A](source)

abstract class AbstractSeq[+A] extends collection.AbstractSeq[A] with Seq[A]
