package scala

/** Constants and conversions for `Boolean`. */
object Boolean:
  def box(x: Boolean): java.lang.Boolean = x.asInstanceOf[java.lang.Boolean]
  def unbox(x: AnyRef): Boolean = x.asInstanceOf[Boolean]
  override def toString(): String = "object scala.Boolean"
