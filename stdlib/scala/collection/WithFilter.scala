package scala.collection

/** A collection under the guard of a `for`: the filter runs as the elements are consumed. */
abstract class WithFilter[+A, +CC[_]]:
  def map[B](f: A => B): CC[B]
  def flatMap[B](f: A => IterableOnce[B]): CC[B]
  def foreach[U](f: A => U): Unit
  def withFilter(q: A => Boolean): WithFilter[A, CC]

private[collection] class IterableWithFilter[+A, +CC[_]](
    source: IterableOnce[A],
    factory: IterableFactory[CC],
    p: A => Boolean
) extends WithFilter[A, CC]:
  protected final def filtered: Iterator[A] = source.iterator.filter(p)

  def map[B](f: A => B): CC[B] = factory.from[B](filtered.map[B](f))
  def flatMap[B](f: A => IterableOnce[B]): CC[B] = factory.from[B](filtered.flatMap[B](f))
  def foreach[U](f: A => U): Unit = filtered.foreach[U](f)

  def withFilter(q: A => Boolean): WithFilter[A, CC] =
    new IterableWithFilter[A, CC](source, factory, elem => p(elem) && q(elem))
