// options: --safe
// Loops and tests as people write them.
import scala.annotation.tailrec
def a1(a: Array[Int]): Int =
  var i = a.length - 1
  var s = 0
  while i >= 0 do { s += a(i); i -= 1 }
  s
def a2(a: Array[Int]): Int =
  var i = a.length
  while i > 0 do { i -= 1; a(i) = 0 }
  0
def a3(a: Array[Int]): Int =
  var i = 0
  while i != a.length do { a(i) = 0; i += 1 }
  0
def a4(a: Array[Int]): Int =
  var i = 0
  while i + 1 < a.length do { a(i) = a(i + 1); i += 2 }
  0
def a5(a: Array[Int]): Int =
  if a.isEmpty then return -1
  var best = 0
  var i = 1
  while i < a.length do { if a(i) > a(best) then best = i; i += 1 }
  a(best)
def a6(s: String): Int =
  var i = 0
  while i < s.length && s(i) == ' ' do i += 1
  var j = s.length
  while j > i && s(j - 1) == ' ' do j -= 1
  s.substring(i, j).length
def a7(xs: List[Int]): Int =
  var rest = xs
  var s = 0
  while rest.nonEmpty do { s += rest.head; rest = rest.tail }
  s
def a8(xs: List[Int]): Int =
  var rest = xs
  while rest != Nil do rest = rest.tail
  rest.head // error
def gcd(a: Int, b: Int): Int =
  var x = a; var y = b
  while y != 0 do { val t = x % y; x = y; y = t }
  x
def gcd2(a: Int, b: Int): Int = if b == 0 then a else gcd2(b, a % b)
def prime(n: Int): Boolean =
  var d = 2
  while d <= n / d do { if n % d == 0 then return false; d += 1 }
  true
def prime2(n: Int): Boolean = (2 until n).forall(n % _ != 0)
def prime3(n: Int): Boolean =
  var d = 2
  while d < n do { if n % d == 0 then return false; d += 1 }
  true
def digits(n: Int with n >= 0): Array[Int] =
  val c = new Array[Int](10)
  var m = n
  while m > 0 do { c(m % 10) += 1; m /= 10 }
  c
def fibs(n: Int with n >= 2 && n < 1000): Long =
  val f = new Array[Long](n + 1)
  f(1) = 1
  for i <- 2 to n do f(i) = f(i - 1) + f(i - 2)
  f(n)
def prefix(a: Array[Int]): Array[Int] =
  val p = new Array[Int](a.length + 1) // error
  p
def rot(a: Array[Int], k: Int with k >= 0): Array[Int] =
  val b = new Array[Int](a.length)
  for i <- a.indices do b((i + k % a.length) % a.length) = a(i) // error
  b
def avg(xs: Seq[Double]): Double = xs.sum / xs.size
def med(xs: Vector[Int]): Option[Int] = if xs.isEmpty then None else Some(xs.sorted.apply(xs.size / 2))
def med2(xs: List[Int]): Int = { require(xs.nonEmpty); val s = xs.sorted; s(s.length / 2) }
def letters(s: String): Array[Int] =
  val c = new Array[Int](26)
  for ch <- s if ch >= 'a' && ch <= 'z' do c(ch - 'a') += 1
  c
def letters2(s: String): Array[Int] =
  val c = new Array[Int](26)
  for ch <- s do if 'a' <= ch && ch <= 'z' then c(ch - 'a') += 1
  c
def pal(s: String): Boolean = (0 until s.length / 2).forall(i => s(i) == s(s.length - 1 - i))
def rec(a: Array[Int]): Int =
  @tailrec def go(i: Int with i >= 0, acc: Int): Int = if i >= a.length then acc else go(i + 1, acc + a(i))
  go(0, 0)
def args(argv: Array[String]): String = if argv.length >= 2 then argv(0) + argv(1) else argv.headOption.getOrElse("")
def args2(argv: Array[String]): String = argv.length match { case 0 => ""; case 1 => argv(0); case _ => argv(1) }
def sp(s: String): String = s.split(",")(1) // error
def sp2(s: String): String = { val p = s.split(","); if p.length > 1 then p(1) else "" }
def va(xs: Int*): Int = if xs.nonEmpty then xs(0) else xs(1) // error
def isq(xs: IndexedSeq[Int], i: Int): Int = if xs.indices.contains(i) then xs(i) else 0
def isq2(xs: IndexedSeq[Int], i: Int): Int = if xs.isDefinedAt(i) then xs(i) else 0
def ars(xs: collection.immutable.ArraySeq[Int]): Int = xs(0) // error
def rng(r: Range): Int = r(0) // error
def rng2(r: Range): Int = r.head // error
def lz(r: LazyList[Int]): Int = r.head // error
def qu(r: collection.immutable.Queue[Int]): Int = r.head // error
def st(r: Set[Int]): Int = r.head // error
def st2(r: Set[Int]): Int = r.max // error
def mp(r: Map[Int, Int]): Int = r.head._1 // error
def am(r: Array[Double]): Double = r.max // error
def am2(r: Array[Int]): Int = r.maxBy(x => -x) // error
def am3(r: Array[Int]): Int = r.reduceLeft(_ + _) // error
def sm(r: String): Char = r.max // error
def vl(r: Vector[Int]): Int = r.last // error
def vt(r: Vector[Int]): Vector[Int] = r.tail // error
def vi(r: List[Int]): List[Int] = r.init // error
def vu(r: Vector[Int]): Vector[Int] = r.updated(0, 1) // error
def lu(r: List[Int]): List[Int] = r.updated(0, 1) // error
def ia(r: IArray[Int]): Int = r(0) // error
def dv(a: Int, b: Short): Int = a / b // error
def dv2(a: Int): Int = { var x = a; x /= 0; x } // error
def fnd(xs: List[Int]): Int = xs.find(_ > 0).get // error
def fnd2(xs: List[Int]): Int = { val o = xs.find(_ > 0); if o.nonEmpty then o.get else 0 }
def fnd3(o: Option[Int]): Int = if o != None then o.map(_ + 1).get else 0
def ho(xs: List[Int] with xs.nonEmpty): Int = xs.headOption.get
def grid(g: Array[Array[Int]]): Int =
  var s = 0
  for i <- g.indices do
    val row = g(i)
    for j <- row.indices do s += row(j)
  s
def grid2(g: Array[Array[Int]]): Int =
  var s = 0
  for i <- g.indices; j <- g(i).indices do s += g(i)(j) // error
  s
def grid3(g: Vector[Vector[Int]]): Int = (for i <- g.indices; j <- g(i).indices yield g(i)(j)).sum
def grid4(n: Int with n > 0): Int = { val g = Array.fill(n)(Array.fill(n)(0)); g(n - 1)(n - 1) }
def grid5(n: Int with n > 0): Int = { val g = Vector.fill(n, n)(0); g(n - 1)(n - 1) }
class Rat(n: Int, d: Int):
  require(d != 0)
  def q = n / d
class Stack(cap: Int with cap > 0):
  private val data = new Array[Int](cap)
  private var top: {t: Int with 0 <= t && t <= cap} = 0
  def push(x: Int): Unit = { val t = top; if t < cap then { data(t) = x; top = t + 1 } }
  def push2(x: Int): Unit = if top < cap then { data(top) = x; top += 1 } // error
object T { val names = Array("a", "b", "c"); def n(i: Int with i >= 0) = names(i % 3); val days = Vector(1, 2); def d = days(1) }
def shell(a: Array[Int]): Unit =
  var gap = a.length / 2
  while gap > 0 do
    var i = gap
    while i < a.length do
      val x = a(i)
      var j = i
      while j >= gap && a(j - gap) > x do { a(j) = a(j - gap); j -= gap }
      a(j) = x
      i += 1
    gap /= 2
def dedupe(a: Array[Int]): Int =
  if a.length == 0 then 0 else
    var k = 1
    for i <- 1 until a.length do if a(i) != a(k - 1) then { a(k) = a(i); k += 1 }
    k
def window(a: Array[Int], k: Int with k > 0): Int =
  var s = 0
  for i <- a.indices do { s += a(i); if i >= k then s -= a(i - k) }
  s
def done(a: Array[Int]): Int =
  var i = 0
  var found = false
  while !found && i < a.length do if a(i) == 0 then found = true else i += 1
  if found then a(i) else -1
def idx(a: Array[Int]): Int =
  var at = -1
  for i <- a.indices do if a(i) == 0 then at = i
  if at >= 0 then a(at) else 0
def tr(a: Array[Int]): Int =
  var i = 0
  while true do
    if i >= a.length then return 0
    a(i) = 1
    i += 1
  0
def cmp(a: String, b: String): Int =
  val n = math.min(a.length, b.length)
  var i = 0
  while i < n && a(i) == b(i) do i += 1
  if i < n then a(i) - b(i) else 0
def lng(a: Array[Int], h: Long): Int = if a.length == 0 then 0 else a(math.floorMod(h, a.length.toLong).toInt)
def each(a: Array[Int]): Array[Int] =
  val b = new Array[Int](a.length)
  var k = 0
  for x <- a do { b(k) = x; k += 1 }
  b
def fl(a: Array[Int]): Int = a.indices.foldLeft(0)((s, i) => s + a(i)) + a.indices.map(a(_)).sum + a.indices.count(a(_) > 0) + a.indices.filter(a(_) > 0).map(a).sum
def az(a: Array[Int]): Unit = for (x, i) <- a.zipWithIndex do a(i) = x
def mb(a: Array[Int] with a.nonEmpty): Int = a(a.indices.maxBy(a(_)))
