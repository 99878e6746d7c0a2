package scala.collection
package immutable

/** Builds a list front to back. Cells cannot change, so they are made last, from the back. Until then the elements
  * wait in batches of four, which take a third of the memory of a reversed list, and the newest ones in fields, which
  * the JVM keeps in registers.
  */
private[immutable] final class ListAssembler[A]:
  private var batches: ListBatch = null
  private var waiting: Int = 0
  private var first: Any = null
  private var second: Any = null
  private var third: Any = null

  def add(elem: A): Unit =
    if waiting == 0 then first = elem
    else if waiting == 1 then second = elem
    else if waiting == 2 then third = elem
    else batches = new ListBatch(first, second, third, elem, batches)
    waiting = (waiting + 1) & 3

  /** The elements, followed by `rest`. */
  def before(rest: List[A]): List[A] =
    var result: List[Any] = rest
    if waiting > 2 then result = new ::[Any](third, result)
    if waiting > 1 then result = new ::[Any](second, result)
    if waiting > 0 then result = new ::[Any](first, result)
    (if batches == null then result else batches.before(result)).asInstanceOf[List[A]]

private[immutable] final class ListBatch(val a: Any, val b: Any, val c: Any, val d: Any, val earlier: ListBatch):
  /** The elements of the earlier batches and of this one, followed by `rest`. */
  def before(rest: List[Any]): List[Any] =
    var result = rest
    var batch = this
    while batch != null do
      result = new ::[Any](batch.a, new ::[Any](batch.b, new ::[Any](batch.c, new ::[Any](batch.d, result))))
      batch = batch.earlier
    result
