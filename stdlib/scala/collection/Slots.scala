package scala.collection

/** Copying operations on the untyped arrays in which collections keep their elements. */
private[collection] object Slots:
  val none: Array[Any] = new Array[Any](0)

  def single(value: Any): Array[Any] =
    val result = new Array[Any](1)
    result(0) = value
    result

  /** A fresh array of exactly the elements of `source`. */
  def of(source: IterableOnce[Any]): Array[Any] =
    val known = source.knownSize
    val it = source.iterator
    var slots = new Array[Any](if known < 0 then 16 else known)
    var filled = it.copyToArray[Any](slots, 0, slots.length)
    while known < 0 && filled == slots.length do
      slots = resized(slots, filled * 2)
      filled += it.copyToArray[Any](slots, filled, filled)
    slice(slots, 0, filled)

  def indexOf(slots: Array[Any], value: Any): Int =
    var i = 0
    while i < slots.length && value != slots(i) do i += 1
    if i < slots.length then i else -1

  def resized(slots: Array[Any], length: Int): Array[Any] =
    java.util.Arrays.copyOf[AnyRef](slots.asInstanceOf[Array[AnyRef]], length).asInstanceOf[Array[Any]]

  def slice(slots: Array[Any], from: Int, until: Int): Array[Any] =
    if until <= from then none
    else if until - from == slots.length then slots
    else java.util.Arrays.copyOfRange[AnyRef](slots.asInstanceOf[Array[AnyRef]], from, until).asInstanceOf[Array[Any]]

  def updated(slots: Array[Any], index: Int, value: Any): Array[Any] =
    val result = slots.clone()
    result(index) = value
    result

  def inserted(slots: Array[Any], index: Int, value: Any): Array[Any] =
    val result = withGap(slots, index, 1)
    result(index) = value
    result

  /** A copy with `count` more slots at `index`, which the caller must fill. */
  def withGap(slots: Array[Any], index: Int, count: Int): Array[Any] =
    val result = resized(slots, slots.length + count)
    if index < slots.length then System.arraycopy(slots, index, result, index + count, slots.length - index)
    result

  def removed(slots: Array[Any], index: Int, count: Int = 1): Array[Any] =
    if count == slots.length then none
    else
      val result = resized(slots, slots.length - count)
      if index < result.length then System.arraycopy(slots, index + count, result, index, result.length - index)
      result

  /** Like `Array.copy` between two arrays, but quicker for the few elements of a literal. */
  def copy[A](source: Array[?], from: Int, target: Array[A], to: Int, count: Int): Unit =
    if count > 4 then Array.copy(source, from, target, to, count)
    else for i <- 0 until count do target(to + i) = source(from + i).asInstanceOf[A]

  def mapped(slots: Array[Any], f: Any => Any): Array[Any] =
    val result = new Array[Any](slots.length)
    var i = 0
    while i < slots.length do
      result(i) = f(slots(i))
      i += 1
    result

  /** Drops the references in a range, so that the garbage collector can have them. */
  def clear(slots: Array[Any], from: Int, until: Int): Unit =
    var i = from
    while i < until do
      slots(i) = null
      i += 1
