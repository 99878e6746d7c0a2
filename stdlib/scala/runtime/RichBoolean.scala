package scala.runtime

/** The methods of `Boolean` that are not operators of the JVM. */
final class RichBoolean(val self: Boolean) extends AnyVal with Ordered[Boolean]:
  def compare(that: Boolean): Int = java.lang.Boolean.compare(self, that)
  override def toString(): String = "" + self
