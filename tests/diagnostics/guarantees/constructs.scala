// No construct of the language lets a value past its obligation.
type Pos = {v: Int with v > 0}
def positive(n: Pos): Unit = assert(n > 0)
object Un { def unapply(n: Pos): Boolean = { assert(n > 0); true } }
def a0(n: Int) = n match { case Un() => positive(n); case _ => }
class Cov[+T](val x: T); class Con[-T] { def put(x: T): Unit = () }
def a1(c: Con[Pos]): Con[Int] = c // error
def a2(c: Cov[Int]): Cov[Pos] = c // error
def a3[T <: Pos](x: T) = positive(x); def a4 = a3[Int](0) // error
def a5 = a3(0) // error
class B[T <: Pos](val x: T); def a6: B[Int] = ??? // error
trait TM { type T <: Pos; def x: T }; object TM1 extends TM { type T = Int; def x = 0 } // error
trait Q { def f: Pos }; object Q1 extends Q { def f = 0 } // error
trait Q2 { def f: Pos }; trait Q3 { def f: Int = 0 }; object Q4 extends Q3 with Q2 // error
trait V { var x: Int }; class V1 extends V { var x: Pos = 1 } // error
class PF(val x: Int); class PG(override val x: Pos) extends PF(0)
trait Sam { def f(n: Int): Pos }; val sam: Sam = n => n // error
trait Sam2 { def f(n: Int): Int }; val sam2: Sam2 = (n: Pos) => n // error
def eta: Int => Unit = positive // error
def eta2 = List(0).foreach(positive) // error
def eta3 = List(0).map(positive(_)) // error
extension (n: Pos) def inv: Int = 1 / n
def ext = 0.inv // error
implicit class Rich(n: Pos) { def inv2 = 1 / n }
def ext2 = 0.inv2 // error
class Sec(val n: Pos) { def this(s: String) = this(s.length) } // error
class Par(n: Int) extends Sec(n) // error
trait TP(val n: Pos); class TP1 extends TP(0) // error
enum En(val n: Pos) { case A extends En(0) } // error
def anon = new Sec(0) {} // error
def using1(using n: Pos): Int = n; def using2 = { given Int = 0; using1 } // error
object Ex { def f(n: Pos) = n }; object Ex2 { export Ex.f }; def ex = Ex2.f(0) // error
def dep(a: Int, b: Int with b > a = 0) = () // error
def named = { def g(a: Int, b: Int with b > a) = (); g(b = 1, a = 2) } // error
def opassign = { class C { var n: Pos = 1 }; val c = C(); c.n -= 1 } // error
def updater = { class C { def update(i: Pos, v: Pos) = () }; C()(0) = 1 } // error
def tupled = { def g(a: Pos, b: Pos) = (); g.tupled((0, 1)) } // error
def untup = List((0, 1)).map((a: Pos, b: Int) => a) // error
def ascr = (0: Pos) // error
def valpat = { val Some(x: Pos) = Some(0): @unchecked; positive(x) }
def valpat2 = { val (x, y): (Pos, Pos) = (0, 1); x } // error
def interp = { extension (sc: StringContext) def p(n: Pos*) = 1; p"${0}" } // error
def splice(xs: List[Int]) = { def g(n: Pos*) = (); g(xs*) } // error
def byname = { def g(n: => Pos) = n; g(0) } // error
def ctxf: Int ?=> Pos = summon[Int] // error
def polyf: [T] => T => Pos = [T] => (t: T) => 0 // error
def lz = { lazy val x: Pos = 0; x } // error
def nullpos: Pos = null // error
def nullish[T >: Null]: T = null; def nullish2 = nullish[{s: String with s.nonEmpty}] // error
def ornull(o: Option[{s: String with s.nonEmpty}]): {s: String with s.nonEmpty} = o.orNull // error
def ev[T](x: T)(using e: T <:< Pos) = positive(x); def ev2 = ev(0) // error
def valof = valueOf[Pos] // error
opaque type Op = Pos; def op: Op = 0 // error
class Self { self: Q => def g: Pos = f }; class Self2 extends Self // error
def inter(x: Int): Int & Pos = x // error
def union(x: Int): Pos | String = x // error
def union2(x: Int | String): Pos | String = x // error
def union3(x: String): Pos | {s: String with s.isEmpty} = x // error
def union4(x: Pos | Long): {v: Int with v > 5} | Long = x // error
def wild(xs: List[? <: Int]): List[? <: Pos] = xs // error
def hk[F[_]](x: F[Int]): F[Pos] = x // error
def sing(x: Int): x.type & Pos = x // error
def widen(x: Pos): {v: Long with v < 0} = x // error
def tomut = { val b = collection.mutable.ArrayBuffer[Pos](1); b += 0 } // error
def tomut2 = { val b = collection.mutable.Map[String, Pos](); b("a") = 0 } // error
def tomut3 = { val b = collection.mutable.ArrayBuffer[Pos](1); b.mapInPlace(_ - 1) } // error
def pad = Array[Pos](1).padTo[Pos](3, 0) // error
def loopcap = { var fs = List[() => Int](); var i = 1; while i > -1 do { val j = i; fs ::= (() => { positive(j); 1 }); i -= 1 } } // error
def escape = { var last: Int = 0; def g(n: Int) = { var x: {v: Int with v == n} = n; () => x }; g(1) }
def rec2(n: Int, k: {v: Int with v == n} => Unit): Unit = { k(n); rec2(n + 1, k) } // error
class Node(val n: Int, val next: Node) { def f(x: {v: Int with v == n}): Unit = next.f(x) } // error
class Dep(val n: Int) { var m: {v: Int with v == n} = n }
def depvar(a: Dep, b: Dep) = a.m = b.m // error
def depvar2(a: Dep, b: Dep) = { var c = a; val x = c.m; c = b; c.m = x } // error
def mk(n: Int) = Dep(n); def depvar3 = mk(1).m = mk(2).m // error
def depfn(f: (n: Int) => {v: Int with v == n}): {v: Int with v == 1} = f(2) // error
def depfn2(f: (n: Int) => {v: Int with v == n} => Int) = f(1)(2) // error
var tick = 0; def next() = { tick += 1; tick }
def idf(n: Int): {v: Int with v == n} = n
def sk = { val f = () => idf(next()); val a = f(); val b: {v: Int with v == a} = f() } // error
def sk2 = { def f() = idf(next()); val a = f(); val b: {v: Int with v == a} = f() } // error
def sk3 = { val xs = List.fill(2)(idf(next())); val a = xs(0); val b: {v: Int with v == a} = xs(1) } // error
def sk4 = { val xs = List(1, 2).map(x => idf(x)); val a = xs(0); val b: {v: Int with v == a} = xs(1) } // error
def sk5 = { def two[T](x: => T): (T, T) = (x, x); val (a, b) = two(idf(next())); val c: {v: Int with v == a} = b } // error
class SkC { val f = idf(next()) }; def sk6(a: SkC, b: SkC): {v: Int with v == a.f} = b.f // error
def sk7 = { var x = idf(next()); val a = x; x = next(); val b: {v: Int with v == a} = x } // error
def sk8(n: => Int) = { def g(a: => Int): {v: Int with v == a} = a; 1 } // error
def sk9 = { val buf = collection.mutable.Buffer(idf(next())); for i <- 1 to 2 do { val k = next(); buf += k }; val a = buf(0); val b: {v: Int with v == a} = buf(1) } // error
def cyc1: {v: Int with false} = cyc2; def cyc2: {v: Int with false} = cyc1
def thr(n: Int): Pos = try throw new Exception() catch { case _: Exception => n } finally () // error
def fin(n: Int): Int = { try return 1 finally positive(n) } // error
def fin2(n: Int): Unit = { try require(n > 0) finally positive(n) } // error
def nothingArg(n: Int, f: () => Nothing) = { val g = () => f(); positive(n) } // error
def nothingP(n: Int, o: Option[Nothing]) = positive(n) // error
def lam(n: Int) = { val f = (x: {v: Int with false}) => 1; positive(n) } // error
def cls(n: Int) = { class L(x: {v: Int with n > 0}); positive(n) } // error
def andor(n: Int, b: Boolean) = { b && { require(n > 0); true }; positive(n) } // error
def dflt(n: Int) = { Option.empty[Int].getOrElse(1); Some(1).getOrElse { require(n > 0); 1 }; positive(n) } // error
def myrequire(n: Int) = { def require(b: Boolean) = (); require(n > 0); positive(n) } // error
def mx(b: Byte) = { val c: {v: Byte with v > 0} = (b + 200).toByte } // error
def chr(c: Char): {v: Int with v < 128} = c // error
def dz(a: Int): {v: Int with v >= 0} = if a >= 0 then Int.MinValue / -1 else 0 // error
case class Mut(var n: Int); def mut(m: Mut) = m match { case Mut(k) if k > 0 => { m.n = 0; m match { case Mut(j) => positive(j) } }; case _ => } // error
object Imp { def unapply(n: Int): Some[Int] = Some(next()) }
def imp(n: Int) = n match { case Imp(a) if a <= 1 => ; case Imp(b) => positive(b - 1) } // error
object Flip { var f = false; def unapply(n: Int) = { f = !f; f } }
def flip(n: Int) = n match { case Flip() => n match { case Flip() => ; case _ => positive(0) }; case _ => } // error
def nul2(p: Option[Int]) = p match { case Some(_) => ; case None => ; case null => positive(0) } // error
def boxed(x: Any) = x match { case _: Int => x match { case _: Integer => positive(0); case _ => }; case _ => } // error
def boxed2(x: Any) = x match { case _: Int => x match { case _: Comparable[?] => positive(0); case _ => }; case _ => } // error
def boxed3(x: Any) = x match { case _: Int => x match { case _: AnyRef => positive(0); case _ => }; case _ => } // error
def boxed4(x: Any) = x match { case _: Long => if x == 1 then positive(0); case _ => } // error
def boxed5(x: Any) = if x == 1 && x == 1L then positive(0) // error
def boxed6(x: Any) = x match { case _: BigInt => if x == 1 then positive(0); case _ => } // error
def seqeq(x: Seq[Int]) = x match { case _: Vector[?] => if x == Nil then positive(0); case _ => } // error
def seqeq2(x: Seq[Int]) = x match { case Nil => x match { case _: Vector[?] => positive(0); case _ => }; case _ => } // error
def seqeq3(x: Any) = if x == List(1) then x match { case _: List[?] => ; case _ => positive(0) } // error
class O1 { class I; case class K(n: Int); object Ob }
def outer(a: O1, b: O1, i: O1#I) = i match { case _: a.I => ; case _ => i match { case _: b.I => positive(0); case _ => } } // error
def outer2(a: O1, b: O1) = if a.K(1) != b.K(1) then positive(0) // error
def loc(k: Int): Any = { case class L(n: Int) { def m = k }; L(1) }
class VC(val n: Int) extends AnyVal; def vc(a: VC, b: VC) = if a == b then positive(0) // error
