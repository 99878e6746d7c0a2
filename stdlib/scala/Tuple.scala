package scala

/** A tuple of any arity. */
trait Tuple extends Product:
  def size: Int = productArity
  def toList: List[Any] = List.from(productIterator)
  def toArray: Array[Object] = Array.tabulate[Object](size)((i: Int) => productElement(i).asInstanceOf[Object])

object Tuple:
  def apply(): EmptyTuple = EmptyTuple
  def apply[T](x: T): Tuple1[T] = new Tuple1[T](x)
  def unapply(x: EmptyTuple): Boolean = true
