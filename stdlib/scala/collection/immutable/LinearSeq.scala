package scala.collection
package immutable

/** An immutable sequence with fast `isEmpty`, `head` and `tail`. The default is `List`. */
trait LinearSeq[+A]
    extends Seq[A]
    with collection.LinearSeq[A]
    with collection.LinearSeqOps[A, LinearSeq, LinearSeq[A]]:
  override def iterableFactory: SeqFactory[LinearSeq] = LinearSeq

object LinearSeq extends SeqFactory.Delegate[LinearSeq](List)
