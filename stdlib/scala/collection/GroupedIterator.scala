package scala.collection

/** Windows of `size` elements that start `step` apart. A window is produced only if it holds a new element. */
final class GroupedIterator[A](source: Iterator[A], size: Int, step: Int) extends AbstractIterator[immutable.Seq[A]]:
  if size < 1 || step < 1 then
    throw new IllegalArgumentException(
      "requirement failed: size=" + size + " and step=" + step + ", but both must be positive"
    )

  private var window: Array[Any] = null
  private var ready: Boolean = false
  private var allowPartial: Boolean = true
  private var padding: () => A = null

  /** Fills a short last window with `x`. */
  def withPadding(x: => A): GroupedIterator[A] =
    padding = () => x
    allowPartial = true
    this

  /** Sets whether a short last window is produced. */
  def withPartial(x: Boolean): GroupedIterator[A] =
    padding = null
    allowPartial = x
    this

  def hasNext: Boolean =
    if !ready then ready = advance()
    ready

  def next(): immutable.Seq[A] =
    if !hasNext then throw Errors.exhausted()
    ready = false
    immutable.ArraySeq.ofSlots[A](window)

  private def advance(): Boolean =
    val elems = new mutable.ArrayBuffer[A](Math.min(size, 16))
    if window != null then
      var i = Math.min(step, window.length)
      while i < window.length do
        elems.addOne(window(i).asInstanceOf[A])
        i += 1
      var gap = step - size
      while gap > 0 && source.hasNext do
        source.next()
        gap -= 1
    val carried = elems.length
    while elems.length < size && source.hasNext do elems.addOne(source.next())
    val hasNew = elems.length > carried
    while hasNew && padding != null && elems.length < size do elems.addOne(padding())
    val accepted = hasNew && (allowPartial || elems.length == size)
    if accepted then window = elems.toSlots
    accepted
