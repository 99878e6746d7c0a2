package scala.collection
package immutable

/** A collection that never changes. */
trait Iterable[+A] extends collection.Iterable[A] with IterableOps[A, Iterable, Iterable[A]]:
  override def iterableFactory: IterableFactory[Iterable] = Iterable

object Iterable extends IterableFactory.Delegate[Iterable](List):
  override def from[A](source: IterableOnce[A]): Iterable[A] =
    if source.isInstanceOf[Iterable[?]] then source.asInstanceOf[Iterable[A]] else List.from[A](source)
