package scala

/** A value with a fixed number of components: a case class or a tuple. */
trait Product extends Any with Equals:
  def productArity: Int
  def productElement(n: Int): Any
  def productPrefix: String = ""

  def productElementName(n: Int): String =
    if n >= 0 && n < productArity then ""
    else throw new IndexOutOfBoundsException("" + n + " is out of bounds (min 0, max " + (productArity - 1) + ")")

  def productIterator: Iterator[Any] = Iterator.tabulate[Any](productArity)((i: Int) => productElement(i))

  def productElementNames: Iterator[String] =
    Iterator.tabulate[String](productArity)((i: Int) => productElementName(i))
