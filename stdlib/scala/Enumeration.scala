package scala

import scala.collection.immutable.{AbstractSet, SetOps, SortedSet, TreeSet}
import scala.collection.{SortedSetOps, SpecificIterableFactory, mutable}

/** A set of named constants, each defined in a subclass by `val A, B = Value`. */
abstract class Enumeration(initial: Int) extends Serializable:
  def this() = this(0)

  private val byId: mutable.HashMap[Int, Value] = mutable.HashMap.empty[Int, Value]
  private var limit: Int = initial
  protected var nextId: Int = initial
  protected var nextName: Iterator[String] = null

  object ValueOrdering extends Ordering[Value]:
    def compare(x: Value, y: Value): Int = x.compare(y)

  def values: ValueSet = ValueSet.fromSpecific(byId.values)

  /** One more than the highest id. */
  final def maxId: Int = limit
  final def apply(x: Int): Value = byId(x)

  final def withName(s: String): Value =
    val found = values.find(v => v.toString == s)
    found.getOrElse[Value](throw new NoSuchElementException("No value found for '" + s + "'"))

  protected final def Value: Value = new Val()
  protected final def Value(i: Int): Value = new Val(i)
  protected final def Value(name: String): Value = new Val(name)
  protected final def Value(i: Int, name: String): Value = new Val(i, name)

  private def takeName(): String = if nextName != null && nextName.hasNext then nextName.next() else null

  private def register(id: Int, value: Value): Unit =
    assert(!byId.contains(id), "Duplicate id: " + id)
    byId(id) = value
    nextId = id + 1
    limit = Math.max(limit, nextId)

  /** The compiler calls this after each `val` of a subclass, so that a value with no name takes that of its `val`. */
  protected final def $nameValue(field: Any, name: String): Unit = field match
    case value: Val => value.nameIfUnnamed(name)
    case _ => ()

  override def toString(): String =
    val name = augmentString(getClass.getName()).stripSuffix("$")
    name.substring(Math.max(name.lastIndexOf("."), name.lastIndexOf("$")) + 1)

  abstract class Value extends Ordered[Value] with Serializable:
    def id: Int
    def compare(that: Value): Int = Integer.compare(id, that.id)
    def +(v: Value): ValueSet = ValueSet(this, v)
    override def hashCode(): Int = id

  protected class Val(i: Int, name: String) extends Value:
    def this(i: Int) = this(i, takeName())
    def this(name: String) = this(nextId, name)
    def this() = this(nextId)

    register(i, this)
    private var shown: String = name

    private[Enumeration] def nameIfUnnamed(fallback: String): Unit = if shown == null then shown = fallback

    def id: Int = i
    override def toString(): String = if shown == null then "<Invalid enum: no field for #" + i + ">" else shown

  /** A set of this enumeration's values, in the order of their ids. */
  final class ValueSet private[Enumeration] (members: TreeSet[Value])
      extends AbstractSet[Value]
      with SortedSet[Value]
      with Serializable
      with SetOps[Value, Set, ValueSet]
      with SortedSetOps[Value, SortedSet, ValueSet]:
    override protected def className: String = "" + Enumeration.this + ".ValueSet"
    override protected def fromSpecific(coll: IterableOnce[Value]): ValueSet = ValueSet.fromSpecific(coll)
    override def knownSize: Int = members.size

    def ordering: Ordering[Value] = ValueOrdering
    def iterator: Iterator[Value] = members.iterator
    def iteratorFrom(start: Value): Iterator[Value] = members.iteratorFrom(start)
    def contains(elem: Value): Boolean = members.contains(elem)
    def incl(elem: Value): ValueSet = new ValueSet(members.incl(elem))
    def excl(elem: Value): ValueSet = new ValueSet(members.excl(elem))
    def rangeImpl(from: Option[Value], until: Option[Value]): ValueSet = new ValueSet(members.rangeImpl(from, until))

  object ValueSet extends SpecificIterableFactory[Value, ValueSet]:
    def empty: ValueSet = fromSpecific(Nil)
    def fromSpecific(it: IterableOnce[Value]): ValueSet = new ValueSet(TreeSet.from[Value](it)(using ValueOrdering))
    def newBuilder: mutable.Builder[Value, ValueSet] = List.newBuilder[Value].mapResult[ValueSet](fromSpecific)
