package scala.runtime

/** A `{ case … }` literal. `cases(x, probe)` gives `NoMatch` if no case applies; a probe does not run the body. */
final class PartialLiteral[-A, +B](cases: (A, Boolean) => Any) extends PartialFunction[A, B]:
  def isDefinedAt(x: A): Boolean = !NoMatch.is(cases(x, true))

  def apply(x: A): B =
    val result = cases(x, false)
    if NoMatch.is(result) then throw new MatchError(x) else result.asInstanceOf[B]

  override def applyOrElse[A1 <: A, B1 >: B](x: A1, default: A1 => B1): B1 =
    val result = cases(x, false)
    if NoMatch.is(result) then default(x) else result.asInstanceOf[B1]
