package scala.collection

/** Stands for "no value" where an `Option` would cost an allocation. As a function it returns itself, which makes it
  * the default to hand to `applyOrElse`.
  */
private[collection] object Absent extends Function1[Any, Any]:
  def apply(ignored: Any): Any = this
  def is(value: Any): Boolean = value.asInstanceOf[AnyRef] eq this
