package scala.util.matching

import java.util.regex.{Matcher, Pattern}

/** A regular expression in the JDK's syntax. As a pattern it must match the whole input, and binds its groups. */
class Regex private[matching] (val pattern: Pattern, groupNames: Seq[String]) extends Serializable:
  def this(regex: String, groupNames: String*) = this(Pattern.compile(regex), groupNames)

  def regex: String = pattern.pattern()
  def anchored: Regex = this
  def unanchored: UnanchoredRegex = new UnanchoredRegex(this, groupNames)

  protected def runMatcher(m: Matcher): Boolean = m.matches()

  def matches(source: CharSequence): Boolean = runMatcher(pattern.matcher(source))

  def unapplySeq(s: CharSequence): Option[List[String]] =
    val matcher = pattern.matcher(s)
    if runMatcher(matcher) then Some(List.tabulate[String](matcher.groupCount())((i: Int) => matcher.group(i + 1)))
    else None

  def unapplySeq(c: Char): Option[List[Char]] =
    val matcher = pattern.matcher("" + c)
    if !runMatcher(matcher) then None
    else if matcher.groupCount() == 0 then Some[List[Char]](Nil)
    else Some[List[Char]](wrapString(matcher.group(1)).toList)

  def unapplySeq(m: Regex.Match): Option[List[String]] =
    if m.matcher.pattern() eq pattern then Some(m.subgroups) else unapplySeq(m.matched)

  def findAllIn(source: CharSequence): Regex.MatchIterator = new Regex.MatchIterator(source, this, groupNames)
  def findAllMatchIn(source: CharSequence): Iterator[Regex.Match] = findAllIn(source).matchData
  def findFirstIn(source: CharSequence): Option[String] = findFirstMatchIn(source).map[String](m => m.matched)
  def findPrefixOf(source: CharSequence): Option[String] = findPrefixMatchOf(source).map[String](m => m.matched)

  def findFirstMatchIn(source: CharSequence): Option[Regex.Match] =
    val matcher = pattern.matcher(source)
    if matcher.find() then Some(new Regex.Match(source, matcher, groupNames)) else None

  def findPrefixMatchOf(source: CharSequence): Option[Regex.Match] =
    val matcher = pattern.matcher(source)
    if matcher.lookingAt() then Some(new Regex.Match(source, matcher, groupNames)) else None

  def replaceAllIn(target: CharSequence, replacement: String): String = pattern.matcher(target).replaceAll(replacement)

  def replaceAllIn(target: CharSequence, replacer: Regex.Match => String): String =
    replaceSomeIn(target, m => Some[String](replacer(m)))

  def replaceSomeIn(target: CharSequence, replacer: Regex.Match => Option[String]): String =
    val matcher = pattern.matcher(target)
    val result = new java.lang.StringBuilder()
    while matcher.find() do
      val replacement = replacer(new Regex.Match(target, matcher, groupNames))
      if replacement.isDefined then matcher.appendReplacement(result, replacement.get)
    matcher.appendTail(result).toString

  def replaceFirstIn(target: CharSequence, replacement: String): String =
    pattern.matcher(target).replaceFirst(replacement)

  def split(toSplit: CharSequence): Array[String] = pattern.split(toSplit)

  override def toString(): String = regex

/** A regular expression that, as a pattern, may match anywhere in the input. */
final class UnanchoredRegex private[matching] (original: Regex, names: Seq[String])
    extends Regex(original.pattern, names):
  override protected def runMatcher(m: Matcher): Boolean = m.find()
  override def anchored: Regex = original
  override def unanchored: UnanchoredRegex = this

object Regex:
  def quote(text: String): String = Pattern.quote(text)
  def quoteReplacement(text: String): String = Matcher.quoteReplacement(text)

  /** Where a match and its groups lie in `source`. A group that took no part has the position -1. */
  trait MatchData:
    private[matching] def matcher: Matcher
    private[matching] def names: Seq[String]

    def source: CharSequence
    def groupCount: Int
    def start(i: Int): Int
    def end(i: Int): Int

    def start: Int = start(0)
    def end: Int = end(0)
    def matched: String = group(0)
    def group(i: Int): String = if start(i) < 0 then null else source.subSequence(start(i), end(i)).toString
    def subgroups: List[String] = List.tabulate[String](groupCount)((i: Int) => group(i + 1))
    def before: CharSequence = before(0)
    def after: CharSequence = after(0)
    def before(i: Int): CharSequence = if start(i) < 0 then null else source.subSequence(0, start(i))
    def after(i: Int): CharSequence = if end(i) < 0 then null else source.subSequence(end(i), source.length())

    def group(id: String): String =
      val index = names.indexOf(id)
      if index >= 0 then group(index + 1) else namedInPattern(id)

    /** The matcher may have moved on, so the match is found again with a fresh one. */
    private def namedInPattern(id: String): String =
      val again = matcher.pattern().matcher(source)
      again.find(start(0))
      again.group(id)

    override def toString(): String = matched

  /** One match. It stays valid when the search moves on. */
  class Match private[matching] (
      val source: CharSequence,
      private[matching] val matcher: Matcher,
      private[matching] val names: Seq[String]
  ) extends MatchData:
    private val starts: Array[Int] = Array.tabulate[Int](matcher.groupCount() + 1)((i: Int) => matcher.start(i))
    private val ends: Array[Int] = Array.tabulate[Int](matcher.groupCount() + 1)((i: Int) => matcher.end(i))

    def groupCount: Int = starts.length - 1
    def start(i: Int): Int = starts(i)
    def end(i: Int): Int = ends(i)

  object Match:
    def unapply(m: Match): Some[String] = Some(m.matched)

  object Groups:
    def unapplySeq(m: Match): Option[Seq[String]] = if m.groupCount > 0 then Some[Seq[String]](m.subgroups) else None

  /** The matched texts in turn. As `MatchData` it describes the match that was found last. */
  class MatchIterator(val source: CharSequence, val regex: Regex, private[matching] val names: Seq[String])
      extends Iterator[String] with MatchData:
    private[matching] val matcher: Matcher = regex.pattern.matcher(source)
    private var started: Boolean = false
    private var searched: Boolean = false
    private var found: Boolean = false

    def hasNext: Boolean =
      if !searched then
        found = matcher.find()
        started = true
        searched = true
      found

    def next(): String =
      if !hasNext then throw new NoSuchElementException()
      searched = false
      matcher.group()

    private def current: Matcher =
      if !(if started then found else hasNext) then throw new IllegalStateException()
      matcher

    def groupCount: Int = current.groupCount()
    def start(i: Int): Int = current.start(i)
    def end(i: Int): Int = current.end(i)
    def matchData: Iterator[Match] = map[Match](text => new Match(source, matcher, names))

    override def toString(): String = "<iterator>"
