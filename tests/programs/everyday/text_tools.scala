package texttools

import scala.collection.immutable.{ListMap, SortedSet}
import scala.collection.mutable
import scala.math.Ordering.Implicits.*

object Huffman:
  sealed abstract class Code(val weight: Int)
  final case class Letter(char: Char, count: Int) extends Code(count)
  final case class Fork(zero: Code, one: Code) extends Code(zero.weight + one.weight)

  def build(text: String): Code =
    def combine(trees: List[Code]): Code = (trees: @unchecked) match
      case only :: Nil => only
      case a :: b :: rest =>
        val fork = Fork(a, b)
        val (lighter, heavier) = rest.span(_.weight <= fork.weight)
        combine(lighter ::: fork :: heavier)
    combine(text.groupBy(identity).map((c, all) => Letter(c, all.length)).toList.sortBy(l => (l.count, l.char)))

  def table(code: Code, prefix: Vector[Int] = Vector()): Map[Char, Vector[Int]] = code match
    case Letter(c, _) => Map(c -> prefix)
    case Fork(zero, one) => table(zero, prefix :+ 0) ++ table(one, prefix :+ 1)

  def decode(root: Code, bits: Seq[Int]): String =
    def next(node: Code, rest: Seq[Int]): Option[(Char, Seq[Int])] = (node, rest) match
      case (Letter(c, _), _) => Some(c -> rest)
      case (Fork(zero, one), bit +: tail) => next(if bit == 0 then zero else one, tail)
      case _ => None
    List.unfold(bits)(next(root, _)).mkString

class Trie:
  private class Node:
    val children: mutable.SortedMap[Char, Node] = mutable.TreeMap.empty
    var terminal: Boolean = false

  private val root = new Node

  def add(word: String): Unit = word.foldLeft(root)((node, c) => node.children.getOrElseUpdate(c, new Node)).terminal = true

  def complete(prefix: String): Seq[String] =
    def below(node: Node, path: String): Iterator[String] =
      Option.when(node.terminal)(path).iterator ++ node.children.iterator.flatMap((c, child) => below(child, path :+ c))
    prefix.foldLeft(Option(root))((node, c) => node.flatMap(_.children.get(c))).toSeq.flatMap(below(_, prefix))

class LruCache[K, V](capacity: Int)(load: K => V):
  private val entries = mutable.LinkedHashMap.empty[K, V]
  var hits, misses = 0

  def apply(key: K): V =
    val value = entries.remove(key) match
      case Some(found) => hits += 1; found
      case None => misses += 1; load(key)
    entries(key) = value
    if entries.size > capacity then entries -= entries.head._1
    value

  def keys: List[K] = entries.keys.toList

def wrap(words: Seq[String], width: Int): Seq[String] =
  words.foldLeft(Vector.empty[String]):
    case (lines :+ last, word) if last.length + word.length < width => lines :+ s"$last $word"
    case (lines, word) => lines :+ word

def runLengths(text: String): String =
  if text.isEmpty then ""
  else
    val (run, rest) = text.span(_ == text.head)
    (if run.size > 1 then run.size.toString else "") + run.head + runLengths(rest)

def caesar(text: String, shift: Int): String = text.map:
  case c if c.isLower => ('a' + Math.floorMod(c - 'a' + shift, 26)).toChar
  case c if c.isUpper => ('A' + Math.floorMod(c - 'A' + shift, 26)).toChar
  case c => c

val numerals: ListMap[String, Int] =
  ListMap("M" -> 1000, "CM" -> 900, "D" -> 500, "CD" -> 400, "C" -> 100, "XC" -> 90, "L" -> 50, "XL" -> 40) ++
    Seq("X", "IX", "V", "IV", "I").lazyZip(Seq(10, 9, 5, 4, 1)).map(_ -> _)

def roman(n: Int): String = numerals.find(_._2 <= n).fold("") { (letters, value) => letters + roman(n - value) }

def fill(template: String, values: Map[String, Any]): String =
  """\{(\w+)\}""".r.replaceAllIn(template, m => values.getOrElse(m.group(1), "?").toString)

@main def tools(): Unit =
  val text = "Rain on the river, rain on the road; the river rose and the road ran. Stone notes, onset tones."
  val words = text.toLowerCase.split("\\W+").toIndexedSeq
  val counts = words.groupBy(identity).view.mapValues(_.size).toSeq
  println(counts.sortBy((word, n) => (-n, word)).take(4))
  println(words.distinct.groupBy(_.sorted).values.filter(_.size > 1).map(_.to(SortedSet)).toList)
  wrap(text.split(" ").toSeq, 30).zipWithIndex.foreach((line, i) => println(s"${i + 1}| $line"))

  val code = Huffman.build(text)
  val table = Huffman.table(code)
  val bits = text.flatMap(table)
  println(s"${bits.length} bits, round trip ${Huffman.decode(code, bits) == text}")
  println(table.toList.sortBy(_._2).take(3).map((c, path) => s"'$c'=${path.mkString}"))

  val trie = Trie()
  words.foreach(trie.add)
  println(List("r", "ro", "x").map(trie.complete))

  val cache = LruCache[String, Int](3)(_.length)
  println(s"${words.map(cache(_)).sum} letters, ${cache.hits} hits, ${cache.misses} misses, ${cache.keys}")
  println(runLengths("aaabccdddd") + " " + caesar("Hello, World", 23) + " " + Seq(4, 1994, 2024).map(roman))
  println(fill("{who} owes {sum} to {whom}", Map("who" -> "the mill", "sum" -> 4.5)))
  println((1, "b") < (1, "c"))
