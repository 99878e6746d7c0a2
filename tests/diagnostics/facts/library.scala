// Everyday proofs about lists, options, strings and numbers, which rest on what is known of the library.
type Pos = {v: Int with v > 0}
type Nat = {v: Int with v >= 0}
type NonEmpty[T] = {xs: List[T] with xs.nonEmpty}
def len(xs: List[Int]): Nat = xs.length
def cons[T](x: T, xs: List[T]): NonEmpty[T] = x :: xs
def one: NonEmpty[Int] = List(1)
def nil: NonEmpty[Int] = Nil // error
def mapped(xs: NonEmpty[Int]): NonEmpty[String] = xs.map(_.toString)
def m(xs: List[Int]): Option[NonEmpty[Int]] = xs match
  case Nil => None
  case _ => Some(xs)
def m2(xs: List[Int]): Option[NonEmpty[Int]] = xs match
  case _ :: _ => Some(xs)
  case _ => None
def m3(xs: List[Int]): Option[NonEmpty[Int]] = xs match
  case List(a, b) => Some(xs)
  case _ => None
def size(xs: List[Int]): Int = xs match
  case Nil => 0
  case _ :: t => 1 + size(t)
def app(a: List[Int], b: List[Int]): {r: List[Int] with size(r) == size(a) + size(b)} = a match
  case Nil => b
  case h :: t => h :: app(t, b)
def app2(a: List[Int], b: List[Int]): {r: List[Int] with r.length == a.length + b.length} = a match
  case Nil => b
  case h :: t => h :: app2(t, b)
def rev[T](a: List[T], acc: List[T]): {r: List[T] with r.size == a.size + acc.size} =
  if a.isEmpty then acc else rev(a.tail, a.head :: acc)
def sorted(xs: List[Int]): Boolean = xs match
  case a :: b :: rest => a <= b && sorted(b :: rest)
  case _ => true
def tl(xs: List[Int] with sorted(xs) && xs.nonEmpty): {r: List[Int] with sorted(r)} = xs.tail
def insert(x: Int, xs: List[Int] with sorted(xs)): {r: List[Int] with sorted(r) && r.nonEmpty && (r.head == x || xs.nonEmpty && r.head == xs.head)} = xs match
  case Nil => List(x)
  case h :: t => if x <= h then x :: xs else h :: insert(x, t)
def opt(o: Option[Pos]): Pos = o.getOrElse(1)
def opt2(n: Int): {o: Option[Int] with o.isDefined} = Some(n)
def opt3(n: Int): {o: Option[Int] with o.isEmpty || o.get > 0} = if n > 0 then Some(n) else None
def opt4(n: Int): {o: Option[Int] with o.forall(_ > 0)} = if n > 0 then Some(n) else None
def opt5(o: Option[Int] with o.exists(_ > 0)): Pos = o match
  case Some(n) => n
  case None => 0
def eith(n: Int): {e: Either[String, Int] with e.isRight == (n > 0)} = if n > 0 then Right(n) else Left("no")
def tup(a: Int, b: Int): {p: (Int, Int) with p._1 <= p._2} = if a < b then (a, b) else (b, a)
def useTup(a: Int, b: Int): {r: Long with r >= 0} =
  val (lo, hi) = tup(a, b)
  hi.toLong - lo
def str(s: String): {r: String with r.nonEmpty} = s + "x"
def str2(n: Int): {r: String with r.nonEmpty} = s"n=$n"
def str3(s: String): {r: Int with r == 1} = s match { case "a" => 1; case "b" if s == "a" => 2; case _ => 1 }
def ch(c: Char): {r: Int with r >= 0 && r <= 9} = if c >= '0' && c <= '9' then c - '0' else 0
def mx(a: Int, b: Int): {r: Int with r >= a && r >= b} = math.max(a, b)
def mx2(a: Long, b: Long): {r: Long with r >= a} = a max b
def d(x: Double): {r: Double with r >= 0.0} = if x.isNaN then 0.0 else x.abs
def big(a: BigInt with a > 0, b: BigInt with b > 0): {r: BigInt with r > 0} = a * b
def big2(a: BigInt with a != 0): {r: BigInt with r > 0} = a.abs
def big3: {r: BigInt with r > 0} = BigInt("123456789012345678901234567890")
def big4(a: Int): {r: BigInt with r == a} = BigInt(a)
def big5(a: BigInt with a >= 0 && a < 100): Nat = a.toInt
def big6: {r: BigInt with r == 1024} = BigInt(2).pow(10)
def fact(n: BigInt with n >= 0): {r: BigInt with r > 0} = if n == 0 then 1 else n * fact(n - 1)
def filt(xs: List[Int]): List[Pos] = xs.filter(_ > 0) // error
def forc(xs: List[Int]): List[Pos] = for x <- xs if x > 0 yield x
def forr(n: Int): Seq[Nat] = for x <- 0 until n yield x
def setc(s: Set[Int], k: Int with s.contains(k)): {r: Boolean with r} = s.contains(k)
def mapc(s: Map[String, Int], k: String): Int = if s.contains(k) then get(s, k) else 0
def get(s: Map[String, Int], k: String with s.contains(k)): Int = s(k)
val abc: {s: String with s.toUpperCase == "ABC"} = "abc"
val vs: {s: Vector[Int] with s.sum == 6} = Vector(1, 2, 3)
val ms: {s: Map[String, Int] with s.contains("a")} = Map("a" -> 1)
val ss: {s: Set[Int] with s.size == 2} = Set(1, 2, 1)
val dg: {s: String with s.forall(_.isDigit)} = "123"
val sp: {s: String with s.split(",").length == 2} = "a,b"
val rx = "[a-z]+".r
val rm: {s: String with rx.matches(s)} = "abc"
val rg: {n: Int with (1 to 10).contains(n)} = 5
val lc: {n: Int with List(1, 2, 3).contains(n)} = 2
def lc2(n: Int with n == 2): {r: Int with List(1, 2, 3).contains(r)} = n
def eqs(s: String with s == "abc"): {r: String with r.length == 3} = s
def so(xs: List[Int] with xs == xs.sorted): Int = 1
val soo = so(List(1,2,3))
enum Color(val code: Int with code > 0):
  case Red extends Color(1)
  case Green extends Color(2)
def code(c: Color): Pos = c.code
def b(x: Byte): {r: Short with r < 128} = x.toShort
inline def twice(x: Int): Int = x * 2
final val K = 4
def k(x: Int with 0 <= x && x < K): {r: Int with r < 8} = x * 2
extension (n: Int) def isEven: Boolean = n % 2 == 0
def ev(n: Int with n.isEven): {r: Int with r.isEven} = n + 2
object Even { def unapply(n: Int): Option[{v: Int with v == n / 2}] = if n % 2 == 0 then Some(n / 2) else None }
def half(n: Nat): Nat = n match { case Even(h) => h; case _ => 0 }
case class Acc(balance: Int):
  require(balance >= 0)
  def b: Nat = balance
