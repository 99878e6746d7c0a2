package scala

import scala.collection.immutable.SortedSet
import scala.collection.mutable

/** A set of named constants, each defined in a subclass by `val A, B = Value`. */
abstract class Enumeration(initial: Int) extends Serializable:
  def this() = this(0)

  private val byId: mutable.HashMap[Int, Value] = mutable.HashMap.empty[Int, Value]
  private var limit: Int = initial
  protected var nextId: Int = initial
  protected var nextName: Iterator[String] = null

  type ValueSet = SortedSet[Value]

  object ValueSet:
    def empty: ValueSet = apply()
    def apply(elems: Value*): ValueSet = SortedSet.from[Value](elems)(using ValueOrdering)

  object ValueOrdering extends Ordering[Value]:
    def compare(x: Value, y: Value): Int = x.compare(y)

  def values: ValueSet = SortedSet.from[Value](byId.values)(using ValueOrdering)

  /** One more than the highest id. */
  final def maxId: Int = limit
  final def apply(x: Int): Value = byId(x)

  final def withName(s: String): Value =
    values.find(v => v.toString == s).getOrElse[Value](throw new NoSuchElementException("No value found for '" + s + "'"))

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

  /** The name of the `val` that holds `value`, found by reflection. */
  private def nameOf(value: Value): String =
    var name: String = null
    var owner: Class[?] = getClass
    while name == null && owner != null do
      val fields = owner.getDeclaredFields()
      var i = 0
      while name == null && i < fields.length do
        if fields(i).trySetAccessible() && (fields(i).get(this) eq value) then name = fields(i).getName()
        i += 1
      owner = owner.getSuperclass()
    if name == null then "<Invalid enum: no field for #" + value.id + ">" else name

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
    private lazy val shown: String = if name != null then name else nameOf(this)

    def id: Int = i
    override def toString(): String = shown
