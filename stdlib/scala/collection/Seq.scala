package scala.collection

import scala.util.hashing.MurmurHash3

/** A sequence, mutable or not. Sequences are equal when they hold equal elements in the same order. */
trait Seq[+A] extends Iterable[A] with PartialFunction[Int, A] with Equals with SeqOps[A, Seq, Seq[A]]:
  override def iterableFactory: SeqFactory[Seq] = Seq
  override protected def stringPrefix: String = "Seq"

  def canEqual(that: Any): Boolean = true

  override def equals(that: Any): Boolean = that match
    case other: Seq[?] => (this eq other) || other.canEqual(this) && sameElements[Any](other)
    case _ => false

  override def hashCode: Int = MurmurHash3.seqHash(this)
  override def toString: String = mkString(className + "(", ", ", ")")

object Seq extends SeqFactory.Delegate[Seq](immutable.Seq)

abstract class AbstractSeq[+A] extends AbstractIterable[A] with Seq[A]
