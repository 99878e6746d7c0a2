// Each contract checks its result at run time, so calling it on random arguments tests it against the library.
// jvm only: too many calls for the interpreter
import scala.runtime.Contracts.*

val random: scala.util.Random = new scala.util.Random(7)
val edges: Vector[Int] = Vector(Int.MinValue, Int.MinValue + 1, -1, 0, 1, Int.MaxValue - 1, Int.MaxValue)
val reals: Vector[Double] = Vector(Double.NaN, Double.NegativeInfinity, -2.5, -0.0, 0.0, 0.5, Double.PositiveInfinity)

def small(): Int = random.nextInt(12) - 3
def number(): Int = if random.nextBoolean() then small() else edges(random.nextInt(edges.length))
def list(): List[Int] = List.fill(random.nextInt(6))(small())
def text(): String = list().map(n => "ab "(n.abs % 3)).mkString
def sequence(): Seq[Int] = random.nextInt(4) match
  case 0 => list()
  case 1 => list().toVector
  case 2 => list().to(LazyList)
  case _ => small() until small()

def numbers(x: Int, y: Int): Unit =
  Ints.min(x, y); Ints.max(x, y); Ints.abs(x); Ints.signum(x); Ints.compare(x, y); Ints.bitCount(x); Ints.addExact(x / 2, y / 2)
  val (a, b) = (x.toLong << 32, y.toLong)
  Longs.min(a, b); Longs.max(a, b); Longs.abs(a)
  if y != 0 then { Ints./(x, y); Ints.%(x, y); Ints.floorDiv(x, y); Ints.floorMod(x, y); Forwarders.floorDiv(x, y); Forwarders.floorMod(x, y) }
  if b != 0 then { Longs./(a, b); Longs.%(a, b); Longs.floorDiv(a, b); Longs.floorMod(a, b); Forwarders.floorMod(a, b) }
  val (big, other) = (BigInt(a), BigInt(y))
  BigInts.toInt(big); BigInts.toLong(big * other); BigInts.abs(big); BigInts.min(big, other); BigInts.max(big, other); BigInts.signum(big)
  if other > 0 then { BigInts./(big, other); BigInts.%(big, other); BigInts.mod(big, other) }
  if y > 0 then { Randoms.nextInt(random, y); Randoms.nextInt(random.self, y) }
  if x < y then Randoms.between(random, x, y)
  val (p, q) = (reals(random.nextInt(reals.length)), reals(random.nextInt(reals.length)))
  Doubles.abs(p); Doubles.sqrt(p); Doubles.min(p, q); Doubles.max(p, q); Doubles.isNaN(p); BoxedDoubles.isNaN(p); Doubles.random(); Randoms.nextDouble(random)

def strings(s: String, t: String, i: Int, j: Int): Unit =
  import Strings.*
  length(s); size(s); isEmpty(s); nonEmpty(s); trim(s); reverse(s); take(s, i); drop(s, i); toCharArray(s); indices(s)
  indexOf(s, 'a'.toInt); indexOf(s, 'a'.toInt, i); indexOf(s, t); indexOf(s, t, i); lastIndexOf(s, 'a'.toInt); lastIndexOf(s, t)
  startsWith(s, t); endsWith(s, t); Strings.+(s, t)
  for c <- s if c > 'a' do assert(c > 'a')
  if s.nonEmpty then { head(s); last(s); tail(s); init(s) }
  if 0 <= i && i < s.length then { charAt(s, i); Strings(s, i) }
  if 0 <= i && i <= j && j <= s.length then { substring(s, i); substring(s, i, j) }

def arrays(a: Array[Int], i: Int, j: Int): Unit =
  import Arrays.*
  Arrays.clone(a); size(a); isEmpty(a); nonEmpty(a); indices(a); map[Int, Long](a, _.toLong); filter[Int](a, _ > i); reverse(a); sorted(a)
  take(a, i); drop(a, i); slice(a, i, j); indexOf(a, i); indexWhere[Int](a, _ > i); toList(a); toVector(a)
  Arrays.++(a, a); Arrays.:+(a, i); assert(zipWithIndex(a).forall(pair => a.indices.contains(pair._2)))
  if a.nonEmpty then { head(a); last(a); tail(a); init(a); min(a); max(a); reduce(a, _ + _) }
  if 0 <= i && i < a.length then { Arrays(a, i); update(a, i, j) }
  val (n, width) = (small(), small())
  NewArrays.empty[Int](); NewArrays[Int](a.toList); NewArrays.fill[Int](n, 0); NewArrays.tabulate[Int](n, k => k)
  for row <- NewArrays.fill[Int](n, width, 0) do assert(row.length == width.max(0))
  for row <- NewArrays.tabulate[Int](n, width, (k, l) => k + l) do assert(row.length == width.max(0))
  if n >= 0 && width >= 0 then
    allocate(n); newArray(reflect.classTag[Int], n); NewArrays.ofDim[Int](n)
    for row <- NewArrays.ofDim[Int](n, width) do assert(row.length == width)

def collections(xs: collection.immutable.Iterable[Int], i: Int): Unit =
  import Iterables.*
  size(xs); isEmpty(xs); nonEmpty(xs); toList(xs); toVector(xs); toArray[Int, Int](xs)
  forall[Int](xs, _ > i); exists[Int](xs, _ > i); count[Int](xs, _ > i)
  withFilter[Int](xs, _ > i).foreach(x => assert(x > i))
  if xs.nonEmpty then { head(xs); last(xs); min(xs, Ordering.Int); max(xs, Ordering.Int); reduce[Int, Int](xs, _ + _) }

def sequences(xs: Seq[Int], ys: Seq[Int], i: Int, j: Int): Unit =
  import Seqs.*
  lengthCompare(xs, i); headOption(xs); isDefinedAt(xs, i)
  length(xs); size(xs); indices(xs); map[Int, Int](xs, _ + 1); reverse(xs); distinct(xs); sorted(xs, Ordering.Int)
  sortBy[Int, Int](xs, -_, Ordering.Int); sortWith[Int](xs, _ > _); filterNot[Int](xs, _ > i); takeWhile[Int](xs, _ > i); dropWhile[Int](xs, _ > i)
  take(xs, i); drop(xs, i); takeRight(xs, i); dropRight(xs, i); splitAt(xs, i); slice(xs, i, j); zip(xs, ys); concat(xs, ys)
  Seqs.++(xs, ys); Seqs.:+(xs, i); Seqs.+:(xs, i); appended(xs, i); prepended(xs, i); contains(xs, i); indexOf(xs, i); indexWhere[Int](xs, _ > i)
  assert(filter[Int](xs, _ > i).forall(_ > i) && zipWithIndex(xs).forall(pair => xs.isDefinedAt(pair._2)))
  if xs.nonEmpty then { tail(xs); init(xs) }
  if 0 <= i && i < xs.length then { Seqs(xs, i); updated(xs, i, j) }
  val n = small()
  for factory <- List[collection.SeqFactory[Seq]](List, Vector, Seq) do
    NewSeqs.empty[Int](factory); NewSeqs[Int](factory, xs); NewSeqs.fill[Int](factory, n, 0); NewSeqs.tabulate[Int](factory, n, k => k)
    NewSeqs.unapplySeq[Int](factory, xs)
    for row <- NewSeqs.fill[Int](factory, n, small().min(0) + 2, 0) do assert(row.length <= 2)
  Lists.create(i, xs.toList); Lists.length(xs.toList); Lists.:::(xs.toList, ys.toList)

def ranges(from: Int, to: Int, step: Int): Unit =
  val plain = List[Range](Ranges.until(from, to), Ranges.to(from, to), Ranges(from, to))
  val stepped = if step == 0 then Nil else List[Range](Ranges.until(from, to, step), Ranges.to(from, to, step), Ranges.by(plain.head, step))
  for range <- plain ++ stepped do
    Ranges.contains(range, number())
    if range.knownSize >= 0 then Ranges.length(range)
    for i <- range.take(3).toList ++ range.takeRight(3).toList do
      assert(if range.step > 0 then range.start <= i && i <= range.end else range.end <= i && i <= range.start)
      assert(range.isInclusive || i != range.end)

@main def run(): Unit =
  for _ <- 1 to 2000 do
    numbers(number(), number())
    strings(text(), text().take(2), number(), number())
    arrays(list().toArray, number(), number())
    collections(if random.nextBoolean() then sequence() else list().toSet, small())
    sequences(sequence(), sequence(), number(), number())
    ranges(number(), number(), number())
  println("all contracts hold")
