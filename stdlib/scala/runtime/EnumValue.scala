package scala.runtime

/** A case of an enum that takes no parameters. */
trait EnumValue extends Product with Serializable:
  override def canEqual(that: Any): Boolean = this eq that.asInstanceOf[AnyRef]
  override def productArity: Int = 0
  override def productElement(n: Int): Any = throw new IndexOutOfBoundsException("" + n)
  override def productElementName(n: Int): String = throw new IndexOutOfBoundsException("" + n)
