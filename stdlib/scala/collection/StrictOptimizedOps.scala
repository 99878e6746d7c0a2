// Traits that collections written for Scala's library mix in. `IterableOps` already behaves as they ask.
package scala.collection

trait IterableFactoryDefaults[+A, +CC[_]]
    extends IterableOps[A, CC, CC[A @scala.annotation.unchecked.uncheckedVariance]]
trait StrictOptimizedIterableOps[+A, +CC[_], +C] extends IterableOps[A, CC, C]
trait StrictOptimizedSeqOps[+A, +CC[_], +C] extends SeqOps[A, CC, C] with StrictOptimizedIterableOps[A, CC, C]
trait StrictOptimizedSeqFactory[+CC[_]] extends SeqFactory[CC]
