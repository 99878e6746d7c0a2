package scala.collection

/** The root of the collections: anything that can produce an iterator again and again. */
trait Iterable[+A] extends IterableOps[A, Iterable, Iterable[A]]:
  def iterableFactory: IterableFactory[Iterable] = Iterable
  override final def toIterable: this.type = this

  /** The name that `toString` starts with. */
  protected def className: String = stringPrefix
  protected def stringPrefix: String = "Iterable"
  private[collection] final def collectionClassName: String = className

  override def toString: String = mkString(className + "(", ", ", ")")

object Iterable extends IterableFactory.Delegate[Iterable](immutable.Iterable):
  def single[A](a: A): Iterable[A] = new IteratorIterable[A](() => Iterator.single[A](a))

abstract class AbstractIterable[+A] extends Iterable[A]

/** An iterable that is nothing but its iterators, such as the values of a map. */
private[collection] final class IteratorIterable[A](start: () => Iterator[A]) extends AbstractIterable[A]:
  def iterator: Iterator[A] = start()
