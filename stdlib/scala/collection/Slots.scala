package scala.collection

/** Copying operations on the untyped arrays in which collections keep their elements. */
private[collection] object Slots:
  val none: Array[Any] = new Array[Any](0)

  def single(value: Any): Array[Any] =
    val result = new Array[Any](1)
    result(0) = value
    result

  def indexOf(slots: Array[Any], value: Any): Int =
    var i = 0
    while i < slots.length && value != slots(i) do i += 1
    if i < slots.length then i else -1

  def resized(slots: Array[Any], length: Int): Array[Any] =
    val result = new Array[Any](length)
    System.arraycopy(slots, 0, result, 0, Math.min(length, slots.length))
    result

  def slice(slots: Array[Any], from: Int, until: Int): Array[Any] =
    if until <= from then none
    else if until - from == slots.length then slots
    else
      val result = new Array[Any](until - from)
      System.arraycopy(slots, from, result, 0, until - from)
      result

  def updated(slots: Array[Any], index: Int, value: Any): Array[Any] =
    val result = new Array[Any](slots.length)
    System.arraycopy(slots, 0, result, 0, slots.length)
    result(index) = value
    result

  def inserted(slots: Array[Any], index: Int, value: Any): Array[Any] =
    val result = new Array[Any](slots.length + 1)
    System.arraycopy(slots, 0, result, 0, index)
    result(index) = value
    System.arraycopy(slots, index, result, index + 1, slots.length - index)
    result

  def removed(slots: Array[Any], index: Int): Array[Any] =
    val result = new Array[Any](slots.length - 1)
    System.arraycopy(slots, 0, result, 0, index)
    System.arraycopy(slots, index + 1, result, index, result.length - index)
    result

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
