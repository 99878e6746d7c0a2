package scala

import scala.runtime.{NoMatch, PartialLiteral}

/** A function that is defined for only some arguments, and can tell which. */
trait PartialFunction[-A, +B] extends Function1[A, B]:
  def isDefinedAt(x: A): Boolean

  def applyOrElse[A1 <: A, B1 >: B](x: A1, default: A1 => B1): B1 = if isDefinedAt(x) then apply(x) else default(x)

  def lift: A => Option[B] = new PartialFunction.Lifted[A, B](this)
  def unapply(a: A): Option[B] = lift(a)

  def orElse[A1 <: A, B1 >: B](that: PartialFunction[A1, B1]): PartialFunction[A1, B1] =
    new PartialFunction.OrElse[A1, B1](this, that)

  override def andThen[C](k: B => C): PartialFunction[A, C] =
    if k.isInstanceOf[PartialFunction[?, ?]] then andThen[C](k.asInstanceOf[PartialFunction[B, C]])
    else new PartialFunction.Mapped[A, B, C](this, k)

  def andThen[C](k: PartialFunction[B, C]): PartialFunction[A, C] = PartialFunction.chain[A, B, C](this, k)
  def compose[R](k: PartialFunction[R, A]): PartialFunction[R, B] = PartialFunction.chain[R, A, B](k, this)

  /** A function that passes the result to `action` where there is one, and says whether there was. */
  def runWith[U](action: B => U): A => Boolean = (x: A) =>
    val result = PartialFunction.attempt[A](this, x)
    val matched = !NoMatch.is(result)
    if matched then action(result.asInstanceOf[B])
    matched

object PartialFunction:
  def empty[A, B]: PartialFunction[A, B] = new PartialLiteral[A, B]((x: A, probe: Boolean) => NoMatch)

  def fromFunction[A, B](f: A => B): PartialFunction[A, B] =
    new PartialLiteral[A, B]((x: A, probe: Boolean) => if probe then () else f(x))

  def cond[A](x: A)(pf: PartialFunction[A, Boolean]): Boolean = pf.applyOrElse[A, Boolean](x, (other: A) => false)
  def condOpt[A, B](x: A)(pf: PartialFunction[A, B]): Option[B] = pf.lift(x)

  /** The result of `pf` at `x`, or `NoMatch`. Patterns and guards run once. */
  private[scala] def attempt[A](pf: PartialFunction[A, Any], x: A): Any = pf.applyOrElse[A, Any](x, GiveNoMatch)

  /** The inverse of `lift`: a round trip either way returns the very same function. */
  private[scala] def unlifted[A, B](f: A => Option[B]): PartialFunction[A, B] =
    if f.isInstanceOf[Lifted[?, ?]] then f.asInstanceOf[Lifted[A, B]].pf else new Unlifted[A, B](f)

  private final class Lifted[A, B](val pf: PartialFunction[A, B]) extends Function1[A, Option[B]]:
    def apply(x: A): Option[B] =
      val result = attempt[A](pf, x)
      if NoMatch.is(result) then None else Some[B](result.asInstanceOf[B])

  private final class Unlifted[A, B](f: A => Option[B]) extends PartialFunction[A, B]:
    def isDefinedAt(x: A): Boolean = f(x).isDefined
    def apply(x: A): B = f(x).getOrElse[B](throw new MatchError(x))
    override def applyOrElse[A1 <: A, B1 >: B](x: A1, default: A1 => B1): B1 = f(x).getOrElse[B1](default(x))
    override def lift: A => Option[B] = f

  private object GiveNoMatch extends Function1[Any, Any]:
    def apply(x: Any): Any = NoMatch

  private def chain[A, B, C](first: PartialFunction[A, B], second: PartialFunction[B, C]): PartialFunction[A, C] =
    new PartialLiteral[A, C]((x: A, probe: Boolean) =>
      val middle = attempt[A](first, x)
      if NoMatch.is(middle) then NoMatch
      else if !probe then attempt[B](second, middle.asInstanceOf[B])
      else if second.isDefinedAt(middle.asInstanceOf[B]) then ()
      else NoMatch
    )

  private final class OrElse[A, B](first: PartialFunction[A, B], second: PartialFunction[A, B])
      extends PartialFunction[A, B]:
    def isDefinedAt(x: A): Boolean = first.isDefinedAt(x) || second.isDefinedAt(x)
    def apply(x: A): B = first.applyOrElse[A, B](x, second)

    override def applyOrElse[A1 <: A, B1 >: B](x: A1, default: A1 => B1): B1 =
      val result = attempt[A](first, x)
      if NoMatch.is(result) then second.applyOrElse[A1, B1](x, default) else result.asInstanceOf[B1]

  private final class Mapped[A, B, C](first: PartialFunction[A, B], second: B => C) extends PartialFunction[A, C]:
    def isDefinedAt(x: A): Boolean = first.isDefinedAt(x)
    def apply(x: A): C = second(first(x))

    override def applyOrElse[A1 <: A, C1 >: C](x: A1, default: A1 => C1): C1 =
      val result = attempt[A](first, x)
      if NoMatch.is(result) then default(x) else second(result.asInstanceOf[B])
