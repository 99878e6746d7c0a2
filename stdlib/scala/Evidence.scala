package scala

/** Evidence that `From` is a subtype of `To`. Its only instance is the identity function. */
sealed abstract class <:<[-From, +To] extends Function1[From, To] with Serializable:
  def apply(x: From): To = x.asInstanceOf[To]
  def substituteBoth[F[-_, +_]](value: F[To, From]): F[From, To] = value.asInstanceOf[F[From, To]]
  def substituteCo[F[+_]](value: F[From]): F[To] = value.asInstanceOf[F[To]]
  def substituteContra[F[-_]](value: F[To]): F[From] = value.asInstanceOf[F[From]]
  def liftCo[F[+_]]: F[From] <:< F[To] = this.asInstanceOf[F[From] <:< F[To]]
  def liftContra[F[-_]]: F[To] <:< F[From] = this.asInstanceOf[F[To] <:< F[From]]
  def andThen[C](next: To <:< C): From <:< C = this.asInstanceOf[From <:< C]
  def compose[C](previous: C <:< From): C <:< To = this.asInstanceOf[C <:< To]
  override def toString(): String = "generalized constraint"

object <:< :
  private object Identity extends =:=[Any, Any]

  implicit def refl[A]: A =:= A = Identity.asInstanceOf[A =:= A]
  def antisymm[A, B](implicit l: A <:< B, r: B <:< A): A =:= B = Identity.asInstanceOf[A =:= B]

/** Evidence that `From` and `To` are the same type. */
sealed abstract class =:=[From, To] extends <:<[From, To]:
  override def substituteBoth[F[_, _]](value: F[To, From]): F[From, To] = value.asInstanceOf[F[From, To]]
  override def substituteCo[F[_]](value: F[From]): F[To] = value.asInstanceOf[F[To]]
  override def substituteContra[F[_]](value: F[To]): F[From] = value.asInstanceOf[F[From]]
  override def liftCo[F[_]]: F[From] =:= F[To] = this.asInstanceOf[F[From] =:= F[To]]
  override def liftContra[F[_]]: F[To] =:= F[From] = this.asInstanceOf[F[To] =:= F[From]]
  def flip: To =:= From = this.asInstanceOf[To =:= From]
