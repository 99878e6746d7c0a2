package scala.collection
package mutable

/** A hash table whose entries also form a ring through `ends`, in order of insertion. */
private[mutable] final class LinkedHashTable extends HashTable(16, 0.75):
  private var ends: Link = new Link(null, 0, null)

  override def iterator: Iterator[HashEntry] = new LinkIterator(ends)

  /** The newest entry. `owner` names the collection in the exception if there is none. */
  def last(owner: String): HashEntry = if size == 0 then throw missing("last", owner) else ends.earlier
  def head(owner: String): HashEntry = if size == 0 then throw missing("head", owner) else ends.later

  override protected def newEntry(key: Any, hash: Int, next: HashEntry): HashEntry =
    val link = new Link(key, hash, next)
    link.earlier = ends.earlier
    link.later = ends
    ends.earlier.later = link
    ends.earlier = link
    link

  override def remove(key: Any): HashEntry =
    val link = super.remove(key).asInstanceOf[Link]
    if link != null then
      link.earlier.later = link.later
      link.later.earlier = link.earlier
    link

  override def clear(): Unit =
    super.clear()
    ends = new Link(null, 0, null)

  private def missing(operation: String, owner: String): NoSuchElementException =
    new NoSuchElementException("Cannot call ." + operation + " on empty " + owner)

private[mutable] final class Link(key: Any, hash: Int, next: HashEntry) extends HashEntry(key, hash, next):
  var earlier: Link = this
  var later: Link = this

private[mutable] final class LinkIterator(ends: Link) extends AbstractIterator[HashEntry]:
  private var upcoming: Link = ends.later

  def hasNext: Boolean = upcoming ne ends

  def next(): HashEntry =
    if !hasNext then throw Errors.exhausted()
    val link = upcoming
    upcoming = link.later
    link
