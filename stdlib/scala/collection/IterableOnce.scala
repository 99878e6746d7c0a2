package scala.collection

/** Elements that can be traversed at least once: a collection or an iterator. */
trait IterableOnce[+A]:
  def iterator: Iterator[A]

  /** The number of elements if that takes no traversal to find, otherwise -1. */
  def knownSize: Int = -1

object IterableOnce:
  /** Lets the operations of an iterator be called on any `IterableOnce`. */
  implicit def iterableOnceExtensionMethods[A](it: IterableOnce[A]): Iterator[A] = it.iterator
