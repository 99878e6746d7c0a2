package scala.collection

/** Writes the elements of collections as text. */
private[collection] object Text:
  def append(text: java.lang.StringBuilder, elems: Iterator[Any], start: String, sep: String, end: String): Unit =
    text.append(start)
    if elems.hasNext then text.append(of(elems.next()))
    while elems.hasNext do text.append(sep).append(of(elems.next()))
    text.append(end)

  def of(value: Any): String = if value == null then "null" else value.toString

  /** The entries of a map, as it shows them. */
  def arrows(entries: Iterator[(Any, Any)]): Iterator[String] =
    entries.map[String](entry => "" + entry._1 + " -> " + entry._2)
