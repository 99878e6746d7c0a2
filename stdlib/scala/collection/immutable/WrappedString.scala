package scala.collection
package immutable

/** A string as a sequence of characters. */
final class WrappedString(self: String)
    extends AbstractIndexedSeq[Char]
    with java.io.Serializable
    with collection.IndexedSeqOps[Char, IndexedSeq, WrappedString]:
  override protected def className: String = "WrappedString"
  override protected def fromSpecific(coll: IterableOnce[Char]): WrappedString = WrappedString.fromSpecific(coll)
  override protected def newSpecificBuilder: mutable.Builder[Char, WrappedString] = WrappedString.newBuilder

  def length: Int = self.length
  def apply(i: Int): Char = self.charAt(i)
  def unwrap: String = self
  override def iterator: Iterator[Char] = new StringIterator(self)
  override def foreach[U](f: Char => U): Unit = new StringOps(self).foreach[U](f)

  override def slice(from: Int, until: Int): WrappedString = new WrappedString(new StringOps(self).slice(from, until))
  override def toString: String = self

object WrappedString extends SpecificIterableFactory[Char, WrappedString]:
  def empty: WrappedString = new WrappedString("")

  def fromSpecific(it: IterableOnce[Char]): WrappedString =
    new WrappedString(new mutable.StringBuilder().addAll(it).result())

  def newBuilder: mutable.Builder[Char, WrappedString] =
    new mutable.StringBuilder().mapResult[WrappedString](text => new WrappedString(text))
