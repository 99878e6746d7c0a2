package textbookalgorithms

import scala.annotation.tailrec
import scala.reflect.ClassTag
import scala.util.control.Breaks.{break, breakable}

object Sorts {
  private def swap[T](a: Array[T], i: Int, j: Int): Unit = { val t = a(i); a(i) = a(j); a(j) = t }

  def bubble(a: Array[Int]): Array[Int] = {
    breakable {
      for (pass <- a.indices) {
        var swapped = false
        for (j <- 0 until a.length - 1 - pass if a(j) > a(j + 1)) { swap(a, j, j + 1); swapped = true }
        if (!swapped) break()
      }
    }
    a
  }

  def quick[T: ClassTag](a: Array[T])(implicit ord: Ordering[T]): Array[T] =
    if (a.length < 2) a
    else {
      import ord.mkOrderingOps
      val pivot = a(a.length / 2)
      quick(a.filter(_ < pivot)) ++ a.filter(_ equiv pivot) ++ quick(a.filter(_ > pivot))
    }

  def merge[T](xs: List[T])(less: (T, T) => Boolean): List[T] = {
    @tailrec def combine(l: List[T], r: List[T], acc: List[T] = Nil): List[T] = (l, r) match {
      case (Nil, _)                         => acc.reverse ++ r
      case (_, Nil)                         => acc reverse_::: l
      case (a :: _, b :: bs) if less(b, a)  => combine(l, bs, b :: acc)
      case (a :: as, _)                     => combine(as, r, a :: acc)
    }
    if (xs.lengthCompare(1) <= 0) xs
    else {
      val (front, back) = xs splitAt xs.length / 2
      combine(merge(front)(less), merge(back)(less))
    }
  }

  def heap(a: Array[Double]): Unit = {
    def sink(root: Int, end: Int): Unit = {
      val largest = Seq(root, 2 * root + 1, 2 * root + 2).filter(_ < end).maxBy(a(_))
      if (largest != root) { swap(a, root, largest); sink(largest, end) }
    }
    for (i <- a.length / 2 - 1 to 0 by -1) sink(i, a.length)
    for (end <- (1 until a.length).reverse) { swap(a, 0, end); sink(0, end) }
  }
}

object Dynamic {
  def editDistance(a: String, b: String): Int = {
    val d = Array.tabulate(a.length + 1, b.length + 1)((i, j) => if (i == 0) j else if (j == 0) i else 0)
    for (i <- 1 to a.length; j <- 1 to b.length)
      d(i)(j) = (d(i - 1)(j) + 1) min (d(i)(j - 1) + 1) min (d(i - 1)(j - 1) + (if (a(i - 1) == b(j - 1)) 0 else 1))
    d.last.last
  }

  def knapsack(capacity: Int, items: (Int, Int)*): Int = {
    val best = Array.fill(capacity + 1)(0)
    for ((weight, value) <- items; c <- capacity to weight by -1) best(c) = math.max(best(c), best(c - weight) + value)
    best(capacity)
  }

  def multiply(a: Array[Array[Long]], b: Array[Array[Long]]): Array[Array[Long]] = {
    val c = Array.ofDim[Long](a.length, b(0).length)
    for (i <- a.indices; j <- b(0).indices; k <- b.indices) c(i)(j) += a(i)(k) * b(k)(j)
    c
  }
}

object Numbers {
  @tailrec def gcd(a: Long, b: Long): Long = if (b == 0) a.abs else gcd(b, a % b)
  lazy val fibonacci: LazyList[BigInt] = BigInt(0) #:: BigInt(1) #:: fibonacci.zip(fibonacci.tail).map(_ + _)

  def primes(limit: Int): IndexedSeq[Int] = {
    val composite = new Array[Boolean](limit + 1)
    for (i <- 2 to math.sqrt(limit).toInt if !composite(i); j <- i * i to limit by i) composite(j) = true
    (2 to limit).filterNot(composite)
  }

  def queens(n: Int): Seq[List[Int]] =
    (1 to n).foldLeft(Seq(List.empty[Int])) { (boards, _) =>
      for {
        board <- boards
        column <- 0 until n
        if board.zipWithIndex.forall { case (c, up) => c != column && (c - column).abs != up + 1 }
      } yield column :: board
    }
}

sealed trait Tree[+A] {
  def insert[B >: A](x: B)(implicit ord: Ordering[B]): Tree[B] = this match {
    case Leaf                                    => Node(Leaf, x, Leaf)
    case Node(l, v, r) if ord.lt(x, v)           => Node(l.insert(x), v, r)
    case node @ Node(l, v, r)                    => if (ord.gt(x, v)) Node(l, v, r.insert(x)) else node
  }

  def fold[B](zero: B)(f: (B, A, B) => B): B = this match {
    case Leaf          => zero
    case Node(l, v, r) => f(l.fold(zero)(f), v, r.fold(zero)(f))
  }
}
case object Leaf extends Tree[Nothing]
case class Node[A](left: Tree[A], value: A, right: Tree[A]) extends Tree[A]

object Main {
  def search(a: IndexedSeq[Int], key: Int): Int = {
    var lo = 0
    var hi = a.length - 1
    while (lo <= hi) {
      val mid = (lo + hi) >>> 1
      if (a(mid) == key) return mid
      if (a(mid) < key) lo = mid + 1 else hi = mid - 1
    }
    -(lo + 1)
  }

  def main(args: Array[String]): Unit = {
    val numbers = List(31, -4, 15, 9, 26, 5, 3, 5)
    println(Sorts.bubble(numbers.toArray).mkString(" "))
    println(Sorts.quick("pack my box".toCharArray).mkString.trim)
    println(Sorts.merge(numbers)(_ > _))
    val reals = numbers.map(_ / 2.0).toArray
    Sorts.heap(reals)
    println(reals.toList)
    println(Dynamic.editDistance("intention", "execution") + " " + Dynamic.knapsack(10, (5, 10), (4, 40), (6, 30), (3, 50)))
    val step = Array(Array(1L, 1L), Array(1L, 0L))
    println(Iterator.fill(50)(step).reduce(Dynamic.multiply).map(_.mkString(",")).mkString(";"))
    println(s"${Numbers.gcd(-84, 36)} ${Numbers.fibonacci(100)} ${(1 to 25).map(BigInt(_)).product}")
    val primes = Numbers.primes(60)
    println(s"$primes ${search(primes, 37)} ${search(primes, 38)}")
    println(Numbers.queens(6).map(_.mkString))
    val tree = numbers.foldLeft[Tree[Int]](Leaf)(_ insert _)
    println(tree.fold(List[Int]())((l, v, r) => l ++ (v :: r)).toString + " height " + tree.fold(0)((l, _, r) => 1 + (l max r)))
  }
}
