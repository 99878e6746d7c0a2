package scala.runtime

/** What the cases of a partial function give when none of them applies. */
object NoMatch:
  def is(result: Any): Boolean = result.asInstanceOf[AnyRef] eq this
