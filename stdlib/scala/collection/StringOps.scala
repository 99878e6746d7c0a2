package scala.collection

import scala.util.matching.Regex

/** The operations on text, and the sequence operations on a string that return strings or are worth a loop of their
  * own. A string gets the others from `immutable.WrappedString`.
  */
final class StringOps(s: String):
  def apply(i: Int): Char = s.charAt(i)
  def size: Int = s.length
  def knownSize: Int = s.length
  def nonEmpty: Boolean = s.length != 0
  def lengthCompare(len: Int): Int = Integer.compare(s.length, len)
  def lengthIs: Int = s.length
  def sizeIs: Int = s.length
  def indices: immutable.Range = immutable.Range(0, s.length)
  def iterator: Iterator[Char] = new StringIterator(s)
  def view: IndexedSeqView[Char] = seq.view

  def head: Char = if nonEmpty then s.charAt(0) else throw new NoSuchElementException("head of empty String")
  def last: Char = if nonEmpty then s.charAt(s.length - 1) else throw new NoSuchElementException("last of empty String")
  def tail: String = if nonEmpty then drop(1) else throw new UnsupportedOperationException("tail of empty String")
  def init: String = if nonEmpty then dropRight(1) else throw new UnsupportedOperationException("init of empty String")

  def slice(from: Int, until: Int): String =
    val start = Math.max(from, 0)
    val end = Math.min(until, s.length)
    if start >= end then "" else s.substring(start, end)

  def take(n: Int): String = slice(0, n)
  def drop(n: Int): String = slice(n, s.length)
  def takeRight(n: Int): String = drop(s.length - Math.max(n, 0))
  def dropRight(n: Int): String = take(s.length - Math.max(n, 0))
  def takeWhile(p: Char => Boolean): String = take(prefixLength(p))
  def dropWhile(p: Char => Boolean): String = drop(prefixLength(p))
  def splitAt(n: Int): (String, String) = (take(n), drop(n))
  def span(p: Char => Boolean): (String, String) = splitAt(prefixLength(p))
  def tails: Iterator[String] = Iterator.tabulate[String](s.length + 1)(n => drop(n))
  def inits: Iterator[String] = Iterator.tabulate[String](s.length + 1)(n => dropRight(n))

  def foreach[U](f: Char => U): Unit =
    var i = 0
    while i < s.length do
      f(s.charAt(i))
      i += 1

  def foldLeft[B](z: B)(op: (B, Char) => B): B =
    var result = z
    var i = 0
    while i < s.length do
      result = op(result, s.charAt(i))
      i += 1
    result

  def forall(p: Char => Boolean): Boolean = prefixLength(p) == s.length
  def exists(p: Char => Boolean): Boolean = indexWhere(p, 0) >= 0
  def contains(elem: Char): Boolean = s.indexOf(elem.toInt) >= 0

  def count(p: Char => Boolean): Int =
    var total = 0
    var i = 0
    while i < s.length do
      if p(s.charAt(i)) then total += 1
      i += 1
    total

  def indexWhere(p: Char => Boolean, from: Int = 0): Int =
    var i = Math.max(from, 0)
    while i < s.length && !p(s.charAt(i)) do i += 1
    if i < s.length then i else -1

  def map[B](f: Char => B): immutable.IndexedSeq[B] = immutable.ArraySeq.untagged.from[B](iterator.map[B](f))

  def map(f: Char => Char): String =
    val chars = s.toCharArray()
    for i <- 0 until chars.length do chars(i) = f(chars(i))
    new String(chars)

  def flatMap[B](f: Char => IterableOnce[B]): immutable.IndexedSeq[B] = seq.flatMap[B](f)
  def flatMap(f: Char => String): String = iterator.map[String](f).mkString
  def collect[B](pf: PartialFunction[Char, B]): immutable.IndexedSeq[B] = seq.collect[B](pf)
  def collect(pf: PartialFunction[Char, Char]): String = iterator.collect[Char](pf).mkString

  def filter(pred: Char => Boolean): String =
    val chars = s.toCharArray()
    var count = 0
    for c <- chars do
      if pred(c) then
        chars(count) = c
        count += 1
    if count == chars.length then s else new String(chars, 0, count)

  def filterNot(pred: Char => Boolean): String = filter(c => !pred(c))
  def withFilter(p: Char => Boolean): StringOps.WithFilter = new StringOps.WithFilter(p, s)

  def partition(p: Char => Boolean): (String, String) =
    val parts = seq.partition(p)
    (parts._1.unwrap, parts._2.unwrap)

  def partitionMap(f: Char => Either[Char, Char]): (String, String) =
    val parts = seq.partitionMap[Char, Char](f)
    (parts._1.mkString, parts._2.mkString)

  def concat(suffix: String): String = s + suffix
  def concat(suffix: IterableOnce[Char]): String = s + suffix.iterator.mkString
  def concat[B >: Char](suffix: IterableOnce[B]): immutable.IndexedSeq[B] = seq.appendedAll[B](suffix)
  def ++(xs: String): String = s + xs
  def ++(suffix: IterableOnce[Char]): String = s + suffix.iterator.mkString
  def ++[B >: Char](suffix: Iterable[B]): immutable.IndexedSeq[B] = seq.appendedAll[B](suffix)
  def appended(c: Char): String = s + c
  def appended[B >: Char](elem: B): immutable.IndexedSeq[B] = seq.appended[B](elem)
  def :+(c: Char): String = s + c
  def :+[B >: Char](elem: B): immutable.IndexedSeq[B] = seq.appended[B](elem)
  def prepended(c: Char): String = "" + c + s
  def prepended[B >: Char](elem: B): immutable.IndexedSeq[B] = seq.prepended[B](elem)
  def +:(c: Char): String = "" + c + s
  def +:[B >: Char](elem: B): immutable.IndexedSeq[B] = seq.prepended[B](elem)
  def appendedAll(suffix: String): String = s + suffix
  def appendedAll[B >: Char](suffix: IterableOnce[B]): immutable.IndexedSeq[B] = seq.appendedAll[B](suffix)
  def :++(suffix: String): String = s + suffix
  def :++[B >: Char](suffix: IterableOnce[B]): immutable.IndexedSeq[B] = seq.appendedAll[B](suffix)
  def prependedAll(prefix: String): String = prefix + s
  def prependedAll[B >: Char](prefix: IterableOnce[B]): immutable.IndexedSeq[B] = seq.prependedAll[B](prefix)
  def ++:(prefix: String): String = prefix + s
  def ++:[B >: Char](prefix: IterableOnce[B]): immutable.IndexedSeq[B] = seq.prependedAll[B](prefix)

  def padTo(len: Int, elem: Char): String = if len <= s.length then s else s + ("" + elem).repeat(len - s.length)
  def padTo[B >: Char](len: Int, elem: B): immutable.IndexedSeq[B] = seq.padTo[B](len, elem)

  def patch(from: Int, other: String, replaced: Int): String =
    val start = Math.min(Math.max(from, 0), s.length)
    take(start) + other + drop(start + Math.min(Math.max(replaced, 0), s.length))

  def patch(from: Int, other: IterableOnce[Char], replaced: Int): String =
    patch(from, other.iterator.mkString, replaced)

  def patch[B >: Char](from: Int, other: IterableOnce[B], replaced: Int): immutable.IndexedSeq[B] =
    seq.patch[B](from, other, replaced)

  def updated(index: Int, elem: Char): String =
    val result = new java.lang.StringBuilder(s)
    result.setCharAt(index, elem)
    result.toString

  def reverse: String = new java.lang.StringBuilder(s).reverse().toString
  def distinct: String = seq.distinct.unwrap
  def distinctBy[B](f: Char => B): String = seq.distinctBy[B](f).unwrap
  def diff[B >: Char](that: Seq[B]): String = seq.diff[B](that).unwrap
  def intersect[B >: Char](that: Seq[B]): String = seq.intersect[B](that).unwrap
  def sorted[B >: Char](implicit ord: Ordering[B]): String = new String(s.toCharArray().sorted[B](using ord))
  def sortWith(lt: (Char, Char) => Boolean): String = seq.sortWith(lt).unwrap
  def sortBy[B](f: Char => B)(implicit ord: Ordering[B]): String = seq.sortBy[B](f)(using ord).unwrap

  def groupBy[K](f: Char => K): immutable.Map[K, String] =
    immutable.Map.from[K, String](seq.groupBy[K](f).iterator.map[(K, String)](group => (group._1, group._2.unwrap)))

  def grouped(size: Int): Iterator[String] = unwrapEach(seq.grouped(size))
  def sliding(size: Int, step: Int = 1): Iterator[String] = unwrapEach(seq.sliding(size, step))
  def combinations(n: Int): Iterator[String] = unwrapEach(seq.combinations(n))
  def permutations: Iterator[String] = unwrapEach(seq.permutations)
  def lazyZip[B](that: Iterable[B]): LazyZip2[Char, B, String] = new LazyZip2[Char, B, String](s, seq, that)

  def mkString: String = s
  def mkString(sep: String): String = seq.mkString(sep)
  def mkString(start: String, sep: String, end: String): String = seq.mkString(start, sep, end)

  def *(n: Int): String = if n <= 0 then "" else s.repeat(n)
  def compare(that: String): Int = s.compareTo(that)
  def <(that: String): Boolean = compare(that) < 0
  def >(that: String): Boolean = compare(that) > 0
  def <=(that: String): Boolean = compare(that) <= 0
  def >=(that: String): Boolean = compare(that) >= 0

  def capitalize: String =
    if s == null || s.length == 0 || !Character.isLowerCase(s.charAt(0)) then s
    else updated(0, Character.toUpperCase(s.charAt(0)))

  def stripPrefix(prefix: String): String = if s.startsWith(prefix) then drop(prefix.length) else s
  def stripSuffix(suffix: String): String = if s.endsWith(suffix) then dropRight(suffix.length) else s
  def replaceAllLiterally(literal: String, replacement: String): String = s.replace(literal, replacement)

  def stripLineEnd: String =
    if s.endsWith("\r\n") then dropRight(2) else if s.endsWith("\n") || s.endsWith("\r") then dropRight(1) else s

  def linesIterator: Iterator[String] = linesWithSeparators.map[String](line => new StringOps(line).stripLineEnd)

  def linesWithSeparators: Iterator[String] =
    var position = 0
    new PullIterator[String](() =>
      val start = position
      position = lineEnd(start)
      if start == s.length then Absent else s.substring(start, position)
    )

  def stripMargin: String = stripMargin('|')

  def stripMargin(marginChar: Char): String =
    val result = new java.lang.StringBuilder(s.length)
    var start = 0
    while start < s.length do
      val end = lineEnd(start)
      var margin = start
      while margin < end && s.charAt(margin) <= ' ' do margin += 1
      result.append(s.substring(if margin < end && s.charAt(margin) == marginChar then margin + 1 else start, end))
      start = end
    result.toString

  def split(separator: Char): Array[String] = s.split(escaped(separator))

  def split(separators: Array[Char]): Array[String] =
    s.split(new ArrayOps[Char](separators).iterator.map[String](c => escaped(c)).mkString("[", "", "]"))

  def r: Regex = new Regex(s)
  def r(groupNames: String*): Regex = new Regex(s, groupNames*)

  def format(args: Any*): String = String.format(s, formatArguments(args)*)
  def formatLocal(l: java.util.Locale, args: Any*): String = String.format(l, s, formatArguments(args)*)

  def toByte: Byte = java.lang.Byte.parseByte(s)
  def toShort: Short = java.lang.Short.parseShort(s)
  def toInt: Int = Integer.parseInt(s)
  def toLong: Long = java.lang.Long.parseLong(s)
  def toFloat: Float = java.lang.Float.parseFloat(s)
  def toDouble: Double = java.lang.Double.parseDouble(s)

  def toBoolean: Boolean =
    val parsed = if s == null then None else toBooleanOption
    if parsed.isEmpty then throw new IllegalArgumentException("For input string: \"" + s + "\"")
    parsed.get

  def toBooleanOption: Option[Boolean] =
    if s.equalsIgnoreCase("true") then Some(true) else if s.equalsIgnoreCase("false") then Some(false) else None

  def toByteOption: Option[Byte] = if looksIntegral then parsed[Byte](toByte) else None
  def toShortOption: Option[Short] = if looksIntegral then parsed[Short](toShort) else None
  def toIntOption: Option[Int] = if looksIntegral then parsed[Int](toInt) else None
  def toLongOption: Option[Long] = if looksIntegral then parsed[Long](toLong) else None
  def toFloatOption: Option[Float] = if looksFloating then parsed[Float](toFloat) else None
  def toDoubleOption: Option[Double] = if looksFloating then parsed[Double](toDouble) else None

  private def seq: immutable.WrappedString = new immutable.WrappedString(s)

  private def unwrapEach(parts: Iterator[immutable.WrappedString]): Iterator[String] =
    parts.map[String](part => part.unwrap)

  private def prefixLength(p: Char => Boolean): Int =
    var i = 0
    while i < s.length && p(s.charAt(i)) do i += 1
    i

  /** The position after the line that begins at `start` and its separator. */
  private def lineEnd(start: Int): Int =
    var i = start
    while i < s.length && s.charAt(i) != '\n' && s.charAt(i) != '\r' do i += 1
    if s.startsWith("\r\n", i) then i + 2 else Math.min(i + 1, s.length)

  /** A regular expression for the character `c`. */
  private def escaped(c: Char): String = if Character.isLetterOrDigit(c) then "" + c else "\\" + c

  // These two spare most texts that are no numbers the cost of an exception.
  private def looksIntegral: Boolean = s.length > 0 && Character.isDigit(s.charAt(s.length - 1))
  private def looksFloating: Boolean = exists(c => Character.isDigit(c) || c == 'N' || c == 'I')

  private def parsed[T](parse: => T): Option[T] =
    try Some(parse)
    catch case _: NumberFormatException => None

  private def formatArguments(args: immutable.Seq[Any]): Array[AnyRef] =
    val result = new Array[AnyRef](args.length)
    args.iterator.map[AnyRef](arg => formatArgument(arg)).copyToArray[AnyRef](result)
    result

  private def formatArgument(arg: Any): AnyRef = arg match
    case number: scala.math.ScalaNumber => number.underlying
    case _ => arg.asInstanceOf[AnyRef]

object StringOps:
  final class WithFilter(p: Char => Boolean, s: String):
    def foreach[U](f: Char => U): Unit = filtered.foreach[U](f)
    def map[B](f: Char => B): immutable.IndexedSeq[B] = filtered.map[B](f).toIndexedSeq
    def map(f: Char => Char): String = filtered.map[Char](f).mkString
    def flatMap[B](f: Char => IterableOnce[B]): immutable.IndexedSeq[B] = filtered.flatMap[B](f).toIndexedSeq
    def flatMap(f: Char => String): String = filtered.map[String](f).mkString
    def withFilter(q: Char => Boolean): WithFilter = new WithFilter(c => p(c) && q(c), s)
    private def filtered: Iterator[Char] = new StringIterator(s).filter(p)

private[collection] final class StringIterator(s: String) extends PositionIterator[Char](0, s.length):
  def next(): Char = s.charAt(advance(1))
