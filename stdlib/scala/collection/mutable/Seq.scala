package scala.collection
package mutable

/** A sequence whose elements can be replaced. The default is `ArrayBuffer`. */
trait Seq[A] extends Iterable[A] with collection.Seq[A] with SeqOps[A, Seq, Seq[A]]:
  override def iterableFactory: SeqFactory[Seq] = Seq

object Seq extends SeqFactory.Delegate[Seq](ArrayBuffer)

trait SeqOps[A, +CC[_], +C <: AnyRef] extends collection.SeqOps[A, CC, C]:
  def update(idx: Int, elem: A): Unit
  override def clone(): C = fromSpecific(iterator)

abstract class AbstractSeq[A] extends collection.AbstractSeq[A] with Seq[A]
