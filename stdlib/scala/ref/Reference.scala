package scala.ref

/** A reference that the garbage collector may clear. */
sealed abstract class Reference[+T <: AnyRef] extends Function0[T]:
  def underlying: java.lang.ref.Reference[? <: T]

  def get: Option[T] = Option[T](underlying.get())
  def apply(): T = get.getOrElse[T](throw new NoSuchElementException())
  def clear(): Unit = underlying.clear()
  override def toString(): String = underlying.toString

/** Cleared once nothing else holds its value. */
class WeakReference[+T <: AnyRef](value: T) extends Reference[T]:
  val underlying: java.lang.ref.WeakReference[? <: T] = new java.lang.ref.WeakReference[T](value)

object WeakReference:
  def apply[T <: AnyRef](value: T): WeakReference[T] = new WeakReference[T](value)
  def unapply[T <: AnyRef](reference: WeakReference[T]): Option[T] = reference.get

/** Cleared when memory runs short, if nothing else holds its value. */
class SoftReference[+T <: AnyRef](value: T) extends Reference[T]:
  val underlying: java.lang.ref.SoftReference[? <: T] = new java.lang.ref.SoftReference[T](value)

object SoftReference:
  def apply[T <: AnyRef](value: T): SoftReference[T] = new SoftReference[T](value)
  def unapply[T <: AnyRef](reference: SoftReference[T]): Option[T] = reference.get
