package scala.collection

/** An iterator whose next element can be inspected without being consumed. */
trait BufferedIterator[+A] extends Iterator[A]:
  def head: A
  def headOption: Option[A] = if hasNext then Some(head) else None
  override def buffered: BufferedIterator[A] = this

private[collection] final class PeekingIterator[A](source: Iterator[A])
    extends AbstractIterator[A]
    with BufferedIterator[A]:
  private var peeked: Any = Absent

  def hasNext: Boolean = !Absent.is(peeked) || source.hasNext

  def head: A =
    if Absent.is(peeked) then peeked = source.next()
    peeked.asInstanceOf[A]

  def next(): A =
    val elem = head
    peeked = Absent
    elem
