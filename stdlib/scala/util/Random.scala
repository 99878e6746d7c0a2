package scala.util

import scala.collection.mutable.ArrayBuffer

/** Pseudo-random values. A seed gives the same values as it does in Scala's own library. */
class Random(val self: java.util.Random) extends Serializable:
  def this(seed: Long) = this(new java.util.Random(seed))
  def this(seed: Int) = this(new java.util.Random(seed.toLong))
  def this() = this(new java.util.Random())

  def setSeed(seed: Long): Unit = self.setSeed(seed)
  def nextBoolean(): Boolean = self.nextBoolean()
  def nextDouble(): Double = self.nextDouble()
  def nextFloat(): Float = self.nextFloat()
  def nextGaussian(): Double = self.nextGaussian()
  def nextInt(): Int = self.nextInt()
  def nextLong(): Long = self.nextLong()

  /** A value from 0 up to, but not including, `n`. */
  def nextInt(n: Int): Int = self.nextInt(n)

  /** A value from 0 up to, but not including, `n`. A bound beyond `Int` is halved at random until it fits. */
  def nextLong(n: Long): Long =
    require(n > 0, "n must be positive")
    if n < Int.MaxValue then nextInt(n.toInt).toLong
    else
      val half = n >>> 1
      val skipped = if nextInt(2) == 0 then n - half else 0L
      skipped + nextLong(half)

  def nextBytes(bytes: Array[Byte]): Unit = self.nextBytes(bytes)

  def nextBytes(n: Int): Array[Byte] =
    val bytes = new Array[Byte](Math.max(n, 0))
    self.nextBytes(bytes)
    bytes

  def between(minInclusive: Int, maxExclusive: Int): Int =
    require(minInclusive < maxExclusive, "Invalid bounds")
    val width = maxExclusive - minInclusive
    var value = if width > 0 then minInclusive + nextInt(width) else nextInt()
    while value < minInclusive || value >= maxExclusive do value = nextInt()
    value

  def between(minInclusive: Long, maxExclusive: Long): Long =
    require(minInclusive < maxExclusive, "Invalid bounds")
    val width = maxExclusive - minInclusive
    var value = if width > 0 then minInclusive + nextLong(width) else nextLong()
    while value < minInclusive || value >= maxExclusive do value = nextLong()
    value

  def between(minInclusive: Double, maxExclusive: Double): Double =
    require(minInclusive < maxExclusive, "Invalid bounds")
    Math.min(nextDouble() * (maxExclusive - minInclusive) + minInclusive, Math.nextDown(maxExclusive))

  def between(minInclusive: Float, maxExclusive: Float): Float =
    require(minInclusive < maxExclusive, "Invalid bounds")
    Math.min(nextFloat() * (maxExclusive - minInclusive) + minInclusive, Math.nextDown(maxExclusive))

  /** `length` characters from below the surrogates. */
  def nextString(length: Int): String = new String(Array.fill[Char](length)((nextInt(0xd7ff) + 1).toChar))

  def nextPrintableChar(): Char = (nextInt(94) + 33).toChar

  def alphanumeric: LazyList[Char] =
    val alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"
    LazyList.continually[Char](alphabet.charAt(nextInt(alphabet.length())))

  /** The elements of `xs` in a random order (Fisher and Yates), in a collection of the same kind. */
  def shuffle[T, C](xs: IterableOnce[T])(implicit bf: scala.collection.BuildFrom[xs.type, T, C]): C =
    val elements = ArrayBuffer.from[T](xs)
    var last = elements.length - 1
    while last > 0 do
      val chosen = nextInt(last + 1)
      val moved = elements(last)
      elements(last) = elements(chosen)
      elements(chosen) = moved
      last -= 1
    bf.fromSpecific(xs)(elements)

object Random extends Random(new java.util.Random()):
  implicit def javaRandomToRandom(r: java.util.Random): Random = new Random(r)
