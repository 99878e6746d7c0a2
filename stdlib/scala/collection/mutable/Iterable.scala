package scala.collection
package mutable

/** A collection that can change. */
trait Iterable[A] extends collection.Iterable[A] with IterableOps[A, Iterable, Iterable[A]]:
  override def iterableFactory: IterableFactory[Iterable] = Iterable

object Iterable extends IterableFactory.Delegate[Iterable](ArrayBuffer)

abstract class AbstractIterable[A] extends collection.AbstractIterable[A] with Iterable[A]
