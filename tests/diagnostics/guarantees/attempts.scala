// One-line attempts to get a value into a type that it contradicts.
import scala.collection.mutable
type Pos = {v: Int with v > 0}
def positive(n: Pos): Unit = assert(n > 0)
class Cell(var v: Int) { def get = v }
def a(c: Cell): Unit = if c.get > 0 then { c.v = 0; positive(c.get) } // error
case class Holder(c: Cell) { def n = c.v }
def b(h: Holder): Unit = if h.n > 0 then { h.c.v = 0; positive(h.n) } // error
def c(xs: List[Array[Int]]): Unit = if xs.head(0) > 0 then { xs.head(0) = 0; positive(xs.head(0)) } // error
def d(sb: StringBuilder): Unit = if sb.length > 0 then { sb.clear(); positive(sb.length) } // error
def e(s: CharSequence): Unit = if s.length > 0 then positive(s.length) // error
def f(m: mutable.Map[Int, Int]): Unit = if m(1) > 0 then { m(1) = 0; positive(m(1)) } // error
def g(o: Object): Unit = if o.hashCode > 0 then positive(o.hashCode) // error
def h(o: Any): Unit = if o.toString.length > 0 then positive(o.toString.length) // error
def i(xs: List[mutable.Buffer[Int]]): Unit = if xs.flatten.size > 0 then { xs.head.clear(); positive(xs.flatten.size) } // error
def i2(xs: List[Array[Int]]): Unit = if xs.flatten.sum > 0 then { xs.head(0) = 0; positive(xs.flatten.sum) } // error
def i3(xs: List[Cell]): Unit = if xs.map(_.v).sum > 0 then { xs.head.v = 0; positive(xs.map(_.v).sum) } // error
def i4(xs: Iterable[Int]): Unit = if xs.size > 0 then positive(xs.size) // error
def i5(xs: List[Iterator[Int]]): Unit = if xs.flatten.size > 0 then positive(xs.flatten.size) // error
def i7(xs: List[Int], o: Ordering[Int]): Unit = if xs.max(using o) > 0 then positive(xs.max(using o)) // error
def i8(xs: List[Int]): Unit = if scala.util.Random.shuffle(xs).head > 0 then positive(scala.util.Random.shuffle(xs).head) // error
def i9(a: Array[Int]): Unit = if a.sum > 0 then { a(0) = 0; positive(a.sum) } // error
def j0(a: Array[Int]): Unit = if a.toList.head > 0 then { a(0) = 0; positive(a.toList.head) } // error
def j1(a: Array[Int]): Unit = if List.from(a).head > 0 then { a(0) = 0; positive(List.from(a).head) } // error
def j2(a: Array[Int]): Unit = if List(a*).head > 0 then { a(0) = 0; positive(List(a*).head) } // error
def j3(xs: List[Int]): Unit = { val it = xs.iterator; if it.size > 0 then positive(it.size) } // error
def j4(xs: List[Int], c: Cell): Unit = { val v = xs.view.map(_ + c.v); if v.head > 0 then { c.v = -9; positive(v.head) } } // error
def j5(a: Array[Char]): Unit = if new String(a).indexOf('a') > 0 then { a(1) = 'b'; positive(new String(a).indexOf('a')) } // error
def j6(a: Array[Char]): Unit = if String.valueOf(a).indexOf('a') > 0 then { a(1) = 'b'; positive(String.valueOf(a).indexOf('a')) } // error
def j7(c: Cell): Unit = { val m = Map(1 -> 1).withDefault(_ => c.v); if m(2) > 0 then { c.v = 0; positive(m(2)) } } // error
def j8(xs: List[() => Int]): Unit = if xs.head() > 0 then positive(xs.head()) // error
def j9(xs: List[() => Int]): Unit = if xs.map(f => f()).sum > 0 then positive(xs.map(f => f()).sum) // error
var ticks = 0
def viaDefault(n: Int = { ticks += 1; ticks }): Int = n
def k0(): Unit = if viaDefault() == 1 then positive(2 - viaDefault()) // error
def viaName(n: => Int): Int = n
def k1(): Unit = if viaName(ticks) > 0 then { ticks = 0; positive(viaName(ticks)) } // error
class Lazy(n: => Int) { def get = n }
def k2(l: Lazy): Unit = if l.get > 0 then positive(l.get) // error
trait HasN { def n: Int }
class VarN(var n: Int) extends HasN
def k3(h: HasN): Unit = if h.n > 0 then positive(h.n) // error
def k4(n: Int): Unit = { var i = n; val f = () => i; if f() > 0 then { i = 0; positive(f()) } } // error
def k5(n: Int): Unit = { var i = n; def f() = i; if f() > 0 then { i = 0; positive(f()) } } // error
def k6(n: Int): Unit = { var i = n; class L { def f = i }; val l = L(); if l.f > 0 then { i = 0; positive(l.f) } } // error
def k7(n: Int): Unit = { var i = 1; lazy val z = { i = 0; 1 }; i = 1; z; positive(i) } // error
def k8(n: Int): Unit = { var i = 1; object O { i = 0 }; i = 1; O; positive(i) } // error
def k9(n: Int): Unit = { var i = 1; scala.util.boundary { i = 0; if n > 0 then scala.util.boundary.break(); i = 1 }; positive(i) } // error
def l0(n: Int): Unit = { scala.util.Try(require(n > 0)); positive(n) } // error
def l1(n: Int): Unit = { List.empty[Int].foreach(_ => require(n > 0)); positive(n) } // error
def l2(n: Int): Unit = { while n < -5 do require(n > 0); positive(n) } // error
def l3(n: Int): Unit = { def p(): {u: Unit with n > 0} = require(n > 0); positive(n) } // error
def l4(n: Int, p: => {u: Unit with n > 0}): Unit = positive(n) // error
def l5(n: Int, p: Option[{u: Unit with n > 0}]): Unit = positive(n) // error
def l6(n: Int, p: List[{u: Int with n > 0}]): Unit = { val m: {v: Boolean with v || p.head == 1} = true; positive(n) } // error
def l7(n: Int): Unit = { var i = 1; def g(a: Int, b: Int) = (); g({ i = 0; 1 }, { positive(i); 2 }) } // error
def l8(n: Int): Unit = { var i = 0; val r: Pos = i + { i = 1; 0 } } // error
def l9(n: Int): Unit = { var i = 1; n match { case _ if { i = 0; false } => (); case _ => positive(i) } } // error
def m0(n: Int): Unit = { var i = 1; if (i > 0 && { i = 0; true }) positive(i) } // error
class Outer(val k: Int) { class In { def v: {r: Int with r == k} = k } }
def m1(a: Outer, b: Outer): {r: Int with r == a.k} = (new b.In).v // error
class Rec(val k: Int) { final def other(o: Rec): {r: Int with r == k} = o.k } // error
def m2(x: Float): {r: Boolean with r} = x + 1.0f > x // error
def m3(x: Long): {r: Boolean with r} = x.toDouble.toLong == x // error
def m4(x: Any): Pos = if x == 1 then x.asInstanceOf[Int] else 0 // error
def m5[T](x: T, y: T, f: T => Int): Unit = if x == y && f(x) > 0 then positive(f(y)) // error
class Eq(val n: Int) { override def equals(o: Any) = true }
case class W(e: Eq)
def m6(a: W, b: W): Unit = if a == b && a.e.n > 0 then positive(b.e.n) // error
def m7(a: List[Eq], b: List[Eq]): Unit = if a == b && a.head.n > 0 then positive(b.head.n) // error
def m8(a: Eq, z: Eq): Unit = a match { case `z` => if z.n > 0 then positive(a.n); case _ => } // error
case class Base(n: Int) { def m: Int = 1 }
class Derived extends Base(1) { override def m = 0 }
def m9(a: Base, b: Base): Unit = if a == b && a.m > 0 then positive(b.m) // error
def n0(a: Set[Int], b: Set[Int]): Unit = if a == b && a.head > 0 then positive(b.head) // error
class Setter { private var q: Pos = 1; def set(n: Int) = q = n } // error
def n1(a: Array[Pos]): Unit = a(0) -= 1 // error
def n2(a: Array[Pos]): Unit = java.util.Arrays.fill(a, 0) // error
def n3(a: Array[Pos]): Unit = System.arraycopy(Array(0), 0, a, 0, 1) // error
def n4(a: Array[Pos]): Unit = Array.copy(Array(0), 0, a, 0, 1) // error
def n5(): Unit = (Array[Pos](1): Any) match { case b: Array[Int] => b(0) = 0; case _ => } // error
def n6(): Pos = new java.util.HashMap[String, Pos]().get("x") // error
def n7(xs: List[Pos]): Pos = xs.sum // error
def n8[T <: Pos](x: T): T = x + 0 // error
trait Sup { def f(n: Int): Int = 1 }
class Sub extends Sup { override def f(n: Int): Pos = super.f(n) } // error
def n9(f: PartialFunction[Int, Int]): PartialFunction[Int, Pos] = { case x if f.isDefinedAt(x) => f(x) } // error
def o0(n: Int): Pos = { return n } // error
def o1(n: Int): Pos = try 1 catch { case _: Exception => n } // error
def o2(xs: Pos*): Unit = (); def o3: Unit = o2(1, 0) // error
given Conversion[String, Pos] = _.length // error
def o4(x: java.lang.Integer): Pos = x // error
def o5: {v: Long with v > 0} = 0 // error
def o6: {v: Unit with false} = 5 // error
object Un { def unapply(n: Pos): Boolean = { assert(n > 0); true } }
def o7(n: Int): Unit = n match { case Un() => ; case _ => }
def o8(n: Int): Unit = { val (a: Pos, b) = (n, n): @unchecked; positive(a) }
