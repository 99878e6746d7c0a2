package scala.collection
package immutable

/** The entries of the insertion-ordered collections: each key has a ticket, and a tree orders the entries by ticket. */
private[immutable] final class Arrivals private (tickets: HashTrie, byTicket: Tree, nextTicket: Long)
    extends java.io.Serializable:
  def size: Int = tickets.size

  def entries[K, V]: Iterator[(K, V)] =
    new TreeIterator(byTicket, 0).map[(K, V)](node => node.value.asInstanceOf[(K, V)])

  def get[V](key: Any): Option[V] =
    val ticket = tickets.lookUp(key)
    if Absent.is(ticket) then None else Some(entryOf(ticket.asInstanceOf[Long])._2.asInstanceOf[V])

  def updated(key: Any, value: Any): Arrivals =
    val found = tickets.lookUp(key)
    if Absent.is(found) then
      val issued = tickets.updated(key, nextTicket)
      new Arrivals(issued, Tree.updated[Long](byTicket, nextTicket, (key, value), Ordering.Long), nextTicket + 1)
    else
      val ticket = found.asInstanceOf[Long]
      new Arrivals(
        tickets, Tree.updated[Long](byTicket, ticket, (entryOf(ticket)._1, value), Ordering.Long), nextTicket
      )

  def removed(key: Any): Arrivals =
    val ticket = tickets.lookUp(key)
    if Absent.is(ticket) then this
    else
      val remaining = Tree.removed[Long](byTicket, ticket.asInstanceOf[Long], Ordering.Long)
      new Arrivals(tickets.removed(key), remaining, nextTicket)

  private def entryOf(ticket: Long): (Any, Any) =
    Tree.find[Long](byTicket, ticket, Ordering.Long).value.asInstanceOf[(Any, Any)]

private[immutable] object Arrivals:
  val empty: Arrivals = new Arrivals(HashTrie.emptyMap, null, 0L)
