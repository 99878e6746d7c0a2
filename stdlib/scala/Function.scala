package scala

/** Changes to the shape of a function. */
object Function:
  def const[T, U](x: T)(y: U): T = x

  def chain[T](fs: scala.collection.Seq[T => T]): T => T =
    (x: T) => fs.foldLeft[T](x)((value: T, f: T => T) => f(value))

  def unlift[T, R](f: T => Option[R]): PartialFunction[T, R] = PartialFunction.unlifted[T, R](f)

  def uncurried[T1, T2, R](f: T1 => T2 => R): (T1, T2) => R = (a, b) => f(a)(b)
  def uncurried[T1, T2, T3, R](f: T1 => T2 => T3 => R): (T1, T2, T3) => R = (a, b, c) => f(a)(b)(c)

  def uncurried[T1, T2, T3, T4, R](f: T1 => T2 => T3 => T4 => R): (T1, T2, T3, T4) => R =
    (a, b, c, d) => f(a)(b)(c)(d)

  def tupled[T1, T2, R](f: (T1, T2) => R): ((T1, T2)) => R = f.tupled
  def tupled[T1, T2, T3, R](f: (T1, T2, T3) => R): ((T1, T2, T3)) => R = f.tupled
  def tupled[T1, T2, T3, T4, R](f: (T1, T2, T3, T4) => R): ((T1, T2, T3, T4)) => R = f.tupled

  def untupled[T1, T2, R](f: ((T1, T2)) => R): (T1, T2) => R = (a, b) => f((a, b))
  def untupled[T1, T2, T3, R](f: ((T1, T2, T3)) => R): (T1, T2, T3) => R = (a, b, c) => f((a, b, c))
  def untupled[T1, T2, T3, T4, R](f: ((T1, T2, T3, T4)) => R): (T1, T2, T3, T4) => R = (a, b, c, d) => f((a, b, c, d))
