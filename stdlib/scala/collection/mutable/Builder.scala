package scala.collection
package mutable

/** Collects elements one at a time into a `To`. */
trait Builder[-A, +To] extends Growable[A]:
  def result(): To
  def sizeHint(size: Int): Unit = ()

  final def sizeHint(coll: IterableOnce[?], delta: Int = 0): Unit =
    if coll.knownSize >= 0 then sizeHint(Math.max(coll.knownSize + delta, 0))

  def mapResult[NewTo](f: To => NewTo): Builder[A, NewTo] = new GrowableBuilder[A, NewTo](this, () => f(result()))

/** A builder that can be used again after `clear`. */
trait ReusableBuilder[-A, +To] extends Builder[A, To]

/** Keeps the elements until the result is asked for. `finish` must not hold on to them. */
private[collection] final class BufferedBuilder[A, To](finish: IterableOnce[A] => To) extends ReusableBuilder[A, To]:
  private var elems: ArrayBuffer[A] = new ArrayBuffer[A]()

  def addOne(elem: A): this.type =
    elems.addOne(elem)
    this

  def clear(): Unit = elems = new ArrayBuffer[A]()
  def result(): To = finish(elems)

/** Adds the elements to `target` as they come. */
private[collection] final class GrowableBuilder[A, To](target: Growable[A], finish: () => To) extends Builder[A, To]:
  def addOne(elem: A): this.type =
    target.addOne(elem)
    this

  override def addAll(elems: IterableOnce[A]): this.type =
    target.addAll(elems)
    this

  def clear(): Unit = target.clear()
  def result(): To = finish()

private[collection] object GrowableBuilder:
  /** A builder whose result is `target` itself. */
  def into[A, To <: Growable[A]](target: To): Builder[A, To] = new GrowableBuilder[A, To](target, () => target)
