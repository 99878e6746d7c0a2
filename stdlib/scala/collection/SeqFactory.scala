package scala.collection

import scala.annotation.unchecked.uncheckedVariance

/** The companion of a sequence, which is also its pattern. */
trait SeqFactory[+CC[_]] extends IterableFactory[CC]:
  final def unapplySeq[A](x: CC[A] @uncheckedVariance): Some[immutable.Seq[A]] = Some(x.asInstanceOf[Seq[A]].toSeq)

object SeqFactory:
  class Delegate[CC[_]](delegate: SeqFactory[CC]) extends IterableFactory.Delegate[CC](delegate) with SeqFactory[CC]
