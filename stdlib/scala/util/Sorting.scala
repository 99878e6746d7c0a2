package scala.util

import scala.reflect.ClassTag

/** Sorts arrays in place. Every sort here is stable. */
object Sorting:
  def quickSort[K](a: Array[K])(implicit ord: Ordering[K]): Unit = stableSort[K](a, 0, a.length)(using ord)
  def stableSort[K](a: Array[K])(implicit ord: Ordering[K]): Unit = stableSort[K](a, 0, a.length)(using ord)

  def stableSort[K](a: Array[K], from: Int, until: Int)(implicit ord: Ordering[K]): Unit =
    Array.copy(a.slice(from, until).sorted[K](using ord), 0, a, from, until - from)

  def stableSort[K](a: Array[K], f: (K, K) => Boolean): Unit =
    stableSort[K](a, 0, a.length)(using Ordering.fromLessThan[K](f))

  def stableSort[K](a: scala.collection.Seq[K])(implicit tag: ClassTag[K], ord: Ordering[K]): Array[K] =
    Array.from[K](a.sorted[K](using ord))(using tag)

  def stableSort[K](a: scala.collection.Seq[K], f: (K, K) => Boolean)(implicit tag: ClassTag[K]): Array[K] =
    Array.from[K](a.sortWith(f))(using tag)
