// Effects that hide behind calls, objects and collections.
type Pos = {v: Int with v > 0}
def positive(n: Pos): Unit = assert(n > 0)
var tick = 0; def next() = { tick += 1; tick }
def a1(k: Int) = { val c = { val z = next(); class L { final val n = z }; L().n }; positive(c) } // error
def mkc(k: Int) = { case class L(t: Int) { def m = k }; val l = L(1); (l: Product) }
def a2() = if mkc(1) == mkc(2) then positive(0) // error
trait T1 { def f: Int }
def mk(k: Int): T1 = new T1 { def f = k }
def a3() = if mk(1) eq mk(1) then () else positive(0) // error
def a4(s: String) = if (s + "") eq s then () else positive(0) // error
def a5(s: String, t: String) = if s == t && System.identityHashCode(s) > 0 then positive(System.identityHashCode(t)) // error
object Cnt { var n = 0; val first: Int = n; lazy val late: Int = n }
def a6 = { Cnt.n = 5; val z: {v: Int with v == 0} = Cnt.late } // error
def viaLazy(): Int = { lazy val z = tick; z }
def a7 = if viaLazy() > 0 then { tick = 0; positive(viaLazy()) } // error
class LZ { lazy val z = tick }; def viaLazy2(): Int = LZ().z
def a8 = if viaLazy2() > 0 then { tick = 0; positive(viaLazy2()) } // error
def viaObj(): Int = { object O { val z = tick }; O.z }
def a9 = if viaObj() > 0 then { tick = 0; positive(viaObj()) } // error
class IO { object In { val z = tick } }; def viaInner(): Int = IO().In.z
def b0 = if viaInner() > 0 then { tick = 0; positive(viaInner()) } // error
class Wr(val a: Array[Int]); val shared = Array(1)
def viaAlias(): Int = { val w = Wr(shared); w.a(0) }
def b1 = if viaAlias() > 0 then { shared(0) = 0; positive(viaAlias()) } // error
def viaList(): Int = List(shared).head(0)
def b2 = if viaList() > 0 then { shared(0) = 0; positive(viaList()) } // error
def viaArr(): Int = { val g = Array(shared); g(0)(0) }
def b3 = if viaArr() > 0 then { shared(0) = 0; positive(viaArr()) } // error
val buf = collection.mutable.ArrayBuffer(1)
def viaBuf(): Int = { val g = collection.mutable.ArrayBuffer(buf); g(0).size }
def b4 = if viaBuf() > 0 then { buf.clear(); positive(viaBuf()) } // error
def viaMap(): Int = { val g = Map(1 -> buf); g.getOrElse(1, buf).size }
def b5 = if viaMap() > 0 then { buf.clear(); positive(viaMap()) } // error
def viaOpt(): Int = Some(buf).get.size
def b6 = if viaOpt() > 0 then { buf.clear(); positive(viaOpt()) } // error
def viaWrap(): Int = collection.immutable.ArraySeq.unsafeWrapArray(shared).head
def b7 = if viaWrap() > 0 then { shared(0) = 0; positive(viaWrap()) } // error
class Self1 { var n = 0; Reg.last = this }; object Reg { var last: Self1 = null }
def viaIter(): Int = Iterator.continually(next()).take(1).toList.head
def b8 = if viaIter() == 1 then positive(2 - viaIter()) // error
val it = Iterator.from(1)
def viaConcat(): Int = (Iterator.empty ++ it).next()
def b9 = if viaConcat() == 1 then positive(2 - viaConcat()) // error
def viaSB(): Int = new StringBuilder().append(buf).length
def c0 = if viaSB() > 14 then { buf.clear(); positive(viaSB() - 14) } // error
def viaStr(): Int = s"$buf".length
def c1 = if viaStr() > 14 then { buf.clear(); positive(viaStr() - 14) } // error
def viaFmt(): Int = "%s".format(buf).length
def c2 = if viaFmt() > 14 then { buf.clear(); positive(viaFmt() - 14) } // error
def viaMk(): Int = List(buf).mkString.length
def c3 = if viaMk() > 14 then { buf.clear(); positive(viaMk() - 14) } // error
def gen[T](x: T): Int = x.toString.length
def c4 = if gen(buf) > 14 then { buf.clear(); positive(gen(buf) - 14) } // error
def gen2[T](x: T, y: T): Int = if x == y then 1 else 0
def c5(o: collection.mutable.ArrayBuffer[Int]) = if gen2(buf, o) > 0 then { buf.clear(); positive(gen2(buf, o)) } // error
def c6(o: Any) = if gen2[Any](buf, o) > 0 then { buf.clear(); positive(gen2[Any](buf, o)) } // error
def viaCatch(): Int = try { if tick > 0 then throw new Exception(); 0 } catch { case _: Exception => 1 }
def c8 = if viaCatch() > 0 then { tick = 0; positive(viaCatch()) } // error
def viaThrowArg(): Int = { var r = 0; try throw new Exception({ r = tick; "" }) catch { case _: Exception => r } }
def c9 = if viaThrowArg() > 0 then { tick = 0; positive(viaThrowArg()) } // error
def viaMsg(): Int = { var r = 0; try { require(false, { r = tick; "" }); 0 } catch { case _: Exception => r } }
def d0 = if viaMsg() > 0 then { tick = 0; positive(viaMsg()) } // error
object Ext { def unapply(n: Int): Option[Int] = Some(tick) }
def viaExt(n: Int): Int = n match { case Ext(k) => k }
def d1 = if viaExt(1) > 0 then { tick = 0; positive(viaExt(1)) } // error
def viaField(m: MC): Int = m match { case MC(k) => k }
case class MC(var k: Int)
def d2(m: MC) = if viaField(m) > 0 then { m.k = 0; positive(viaField(m)) } // error
given Ordering[MC] = Ordering.by(_.k)
def d3(xs: List[MC], m: MC) = if xs.sorted.indexWhere(_ eq m) > 0 then { m.k = -1; positive(xs.sorted.indexWhere(_ eq m)) } // error
class Cmp(var k: Int) extends Ordered[Cmp] { def compare(o: Cmp) = k - o.k }
def d4(xs: List[Cmp], m: Cmp) = if xs.sorted.indexOf(m) > 0 then { m.k = -1; positive(xs.sorted.indexOf(m)) } // error
def d5(a: Cmp, b: Cmp) = if a < b then { a.k = 99; if !(a < b) then positive(0) } // error
class HC { override def hashCode = next() }
def d7(h: HC) = if h.## > 0 then positive(h.##) // error
def viaSync(o: AnyRef): Int = o.synchronized(tick)
def d8(o: AnyRef) = if viaSync(o) > 0 then { tick = 0; positive(viaSync(o)) } // error
def viaCtor(): Int = new Snap().n; class Snap(val n: Int) { def this() = this(tick) }
def d9 = if viaCtor() > 0 then { tick = 0; positive(viaCtor()) } // error
case class Snap2(n: Int) { def this() = this(tick) }
def e0 = if new Snap2().n > 0 then { tick = 0; positive(new Snap2().n) } // error
trait Tk { val t: Int = tick }; case class Snap3(n: Int) extends Tk
def e1 = if Snap3(1).t > 0 then { tick = 0; positive(Snap3(1).t) } // error
def e2(t: Throwable) = if t.getMessage.length > 0 then positive(t.getMessage.length) // error
def e3 = if sys.props("a").length > 0 then positive(sys.props("a").length) // error
def e4 = if math.random() > 0.5 then { if math.random() <= 0.5 then positive(0) } // error
def e5(x: Int) = { val f: Int => Int = _ => next(); val g = f.andThen(_ + 1); if g(x) == 2 then positive(3 - g(x)) } // error
def e6(pf: PartialFunction[Int, Int]) = if pf.isDefinedAt(1) then { if !pf.isDefinedAt(1) then positive(0) } // error
def e8(m: Map[Int, Int]) = { val v = m.view.mapValues(_ => next()); if v(1) == 1 then positive(2 - v(1)) } // error
def e9(r: scala.util.Random) = if r.nextInt() > 0 then positive(r.nextInt()) // error
inline def inl(inline n: Int): Int = if n > 0 then n else 1
inline def inl2(inline n: Int): Unit = if n > 0 then positive(n) // error
def spliced(xs: Int*) = if xs.head > 0 then { shared(0) = 0; positive(xs.head) } // error
def splice = spliced(shared*)
