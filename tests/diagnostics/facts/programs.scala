// Lemmas, data and helpers that need no run-time check.
type Pos = {v: Int with v > 0}
type Nat = {v: Int with v >= 0}
def need(n: Pos): Int = n
sealed trait Expr { def depth: Int }
case class Num(n: Int) extends Expr { def depth = 1 }
case class Neg(e: Expr) extends Expr { def depth = if e.depth > 1000 then 1000 else e.depth + 1 }
def lem(e: Expr): {u: Unit with e.depth > 0} = e match { case Num(_) => (); case Neg(x) => lem(x) }
enum Nt { case Z; case S(p: Nt) }
def plus(a: Nt, b: Nt): Nt = a match { case Nt.Z => b; case Nt.S(p) => Nt.S(plus(p, b)) }
def rightZero(a: Nt): {u: Unit with plus(a, Nt.Z) == a} = a match { case Nt.Z => (); case Nt.S(p) => rightZero(p) }
def assoc(a: Nt, b: Nt, c: Nt): {u: Unit with plus(plus(a, b), c) == plus(a, plus(b, c))} = a match { case Nt.Z => (); case Nt.S(p) => assoc(p, b, c) }
enum L[+T] { case N; case C(h: T, t: L[T]) }
def len[T](l: L[T]): BigInt = l match { case L.N => 0; case L.C(_, t) => len(t) + 1 }
def app[T](a: L[T], b: L[T]): {r: L[T] with len(r) == len(a) + len(b)} = a match { case L.N => b; case L.C(h, t) => L.C(h, app(t, b)) }
def mp[T, U](a: L[T], f: T => U): {r: L[U] with len(r) == len(a)} = a match { case L.N => L.N; case L.C(h, t) => L.C(f(h), mp(t, f)) }
def hd[T](l: L[T] with l != L.N): T = l match { case L.C(h, _) => h; case L.N => absurd(()) }
def absurd(u: {u: Unit with false}): Nothing = ???
def pair[A, B](a: A, b: B): {r: (A, B) with r._1 == a && r._2 == b} = (a, b)
def some[A](a: A): {r: Option[A] with r == Some(a)} = Some(a)
def some2(a: Int): {r: Option[Int] with r != None} = Some(a)
def some3(a: Int, b: Int with Some(a) == Some(b)): {r: Int with r == a} = b
def swap(p: (Int, Int)): {r: (Int, Int) with r == (p._2, p._1)} = p.swap
def lst(a: Int): {r: List[Int] with r == List(a, a)} = a :: a :: Nil
def lst2(a: Int): {r: List[Int] with r.head == a} = List(a)
def sumTo(n: Int with 0 <= n && n <= 1000): {r: Int with r >= n} = { var s = 0; var i = 0; while i < n do { i += 1; s += 1 }; s }
def cnt(xs: List[Int]): Nat = { var c = 0; for x <- xs do if x > 0 then c += 1; c }
def loop(n: Nat): {r: Int with r == n} = { var i = 0; while i < n do i += 1; i }
def down(n: Nat): {r: Int with r == 0} = { var i = n; while i > 0 do i -= 1; i }
def mxs(xs: List[Int]): Nat = { var m = 0; for x <- xs do if x > m then m = x; m }
def fold(xs: List[Pos]): Nat = xs.foldLeft[Nat](0)((a, b) => if a > b then a else b)
def leap(y: Int): Boolean = y % 4 == 0 && (y % 100 != 0 || y % 400 == 0)
def days(m: Int, y: Int): Int = m match { case 2 => if leap(y) then 29 else 28; case 4 | 6 | 9 | 11 => 30; case _ => 31 }
case class Date(y: Int, m: Int with 1 <= m && m <= 12, d: Int with 1 <= d && d <= days(m, y)):
  def next: Date = if d < days(m, y) then Date(y, m, d + 1) else if m < 12 then Date(y, m + 1, 1) else Date(y + 1, 1, 1)
  def dd: {r: Int with r <= 31} = d
val d1 = Date(2024, 2, 29)
val d2 = Date(2023, 2, 29) // error
object Port:
  opaque type Port = Int
  def ok(n: Int) = n > 0 && n < 65536
  def apply(n: Int with ok(n)): Port = n
val p = Port(80)
class Account(val balance: Nat):
  def withdraw(n: Nat with n <= balance): {r: Account with r.balance == balance - n} = Account(balance - n)
def acc = Account(10).withdraw(3).withdraw(7)
def acc2 = Account(10).withdraw(3).withdraw(8) // error
def localHelper(n: Int): Int =
  def big(k: Int) = k > n && k > 0
  def use(k: Int with big(k)) = need(k)
  if big(5) then use(5) else 0
def early(n: Int): Boolean = { if n < 0 then return false; n < 10 }
def useEarly(n: Int with early(n)): Nat = n
def pw(b: BigInt, n: Int): BigInt = if n <= 0 then 1 else b * pw(b, n - 1)
def pwpos(n: Int): {u: Unit with pw(2, n) > 0} = if n <= 0 then () else pwpos(n - 1)
def bools(a: Boolean, b: Boolean): {r: Boolean with r == (a != b)} = a ^ b
def strm(s: String with s == "on" || s == "off"): {r: Int with r < 2} = s match { case "on" => 1; case "off" => 0; case _ => 2 }
def chm(c: Char): {r: Int with r >= 0} = c match { case 'a' | 'b' => c - 'a'; case _ => 0 }
def lng(n: Long): {r: Long with r != 0} = n match { case 0 => 1; case k => k }
def byt(n: Byte): {r: Byte with r != 0} = n match { case 0 => 1; case k => k }
def lit(n: 1 | 2): Pos = n
def opt(o: Option[Int]): Pos = o match { case Some(n) if n > 0 => n; case _ => 1 }
def opt2(o: Option[Int]): Option[Pos] = o.collect { case n if n > 0 => n }
def opt3(o: Option[Int]): Option[Pos] = for n <- o if n > 0 yield n
def eith(n: Int): Either[String, Pos] = if n > 0 then Right(n) else Left("x")
def eith2(n: Int): Either[String, Pos] = Either.cond(n > 0, n, "x")
def when(n: Int): Option[Pos] = Option.when(n > 0)(n)
def fl(x: Float with x > 0.0f): {r: Double with r > 0.0} = x
def i2d(x: Pos): {r: Double with r > 0.0} = x.toDouble
def ng(x: Double with x < 0.0): {r: Double with r > 0.0} = -x
def asm(n: Int): Pos = { assume(n > 0); n }
def ens(n: Int): Int = { if !(n > 0) then throw Exception(); need(n) }
def inst(x: Any): Int = if x.isInstanceOf[Pos] then need(x.asInstanceOf[Int]) else 0
def inst2(x: Int): Int = if x.isInstanceOf[Pos] then need(x) else 0
object Cfg { final val Max = 100; val Min = Max - 99; lazy val Mid = Min + 1 }
def cfg = need(Cfg.Min) + need(Cfg.Mid)
trait Sized { def size: Nat; final def isEmpty = size == 0; def first(u: {u: Unit with !isEmpty}): Int = need(size) }
def tupv(a: Int, b: Int): Nat = { val (lo, hi) = if a < b then (a, b) else (b, a); if lo >= 0 then hi - lo else 0 }
def lam(n: Pos): Int => Pos = k => if k > n then k else n
def valf(n: Int) = { val ok = (k: Int) => k > 0; if ok(n) then need(n) else 0 }
def shl(n: Int with 0 <= n && n < 63): {r: Long with r > 0} = 1L << n
def ch(c: Char with c.isDigit): Char = c
val chd = ch('5')
def cl(x: Int): {r: Int with 0 <= r && r <= 10} = x.max(0).min(10)
def sgn(x: Int): {r: Int with r >= -1 && r <= 1} = x.sign
def sg2(x: Int): {r: Int with r >= -1 && r <= 1} = math.signum(x)
