// Traits that collections written for Scala's library mix in. They add nothing to those of `scala.collection`.
package scala.collection
package immutable

trait SeqOps[+A, +CC[_], +C] extends collection.SeqOps[A, CC, C]
trait IndexedSeqOps[+A, +CC[_], +C] extends SeqOps[A, CC, C] with collection.IndexedSeqOps[A, CC, C]
trait StrictOptimizedSeqOps[+A, +CC[_], +C] extends SeqOps[A, CC, C] with collection.StrictOptimizedSeqOps[A, CC, C]
