package terminalcolours

import scala.language.implicitConversions

/** A field of `width` bits at `offset` in the packed style of a character. */
sealed abstract class Category(val offset: Int, val width: Int) {
  def mask: Long = ((1L << width) - 1) << offset
  val all: Vector[Attr]
  private[terminalcolours] lazy val byValue: Map[Long, Attr] = all.map(a => a.bits -> a).toMap

  protected def attr(name: String, code: Int, value: Int): Attr = Attr(name, s"\u001b[${code}m", mask, value.toLong << offset)
}

object Bold extends Category(offset = 0, width = 1) {
  val Off: Attr = attr("Bold.Off", 22, 0)
  val On: Attr = attr("Bold.On", 1, 1)
  val all: Vector[Attr] = Vector(Off, On)
}

abstract class Palette(prefix: String, offset: Int, base: Int) extends Category(offset, 4) {
  val Reset: Attr = attr(prefix + ".Reset", base + 9, 0)
  val Seq(black, red, green, yellow, blue) =
    Seq("Black", "Red", "Green", "Yellow", "Blue").zipWithIndex.map { case (n, i) => attr(s"$prefix.$n", base + i, i + 1) }: @unchecked
  val all: Vector[Attr] = Vector(Reset, black, red, green, yellow, blue)
}

object Color extends Palette("Color", 1, 30)
object Back extends Palette("Back", 5, 40)

sealed trait Attrs {
  def mask: Long
  def bits: Long
  def transform(state: Long): Long = (state & ~mask) | bits
  def apply(s: Str): Str = s.overlay(this, 0, s.length)
  def ++(other: Attrs): Attrs = Attrs.Multiple(mask | other.mask, other.transform(bits))
}

object Attrs {
  private final case class Multiple(mask: Long, bits: Long) extends Attrs
  val categories: Array[Category] = Array(Bold, Color, Back)

  def transition(from: Long, to: Long, out: StringBuilder): Unit = {
    var i = 0
    while (i < categories.length) {
      val category = categories(i)
      if ((from & category.mask) != (to & category.mask)) out.append(category.byValue(to & category.mask).escape)
      i += 1
    }
  }
}

final case class Attr(name: String, escape: String, mask: Long, bits: Long) extends Attrs {
  override def toString: String = name
}

final class Str private (private val chars: Array[Char], private val styles: Array[Long]) {
  require(chars.length == styles.length)

  def length: Int = chars.length
  lazy val plainText: String = new String(chars)

  def ++(other: Str): Str = new Str(chars ++ other.chars, Array.concat(styles, other.styles))

  def splitAt(index: Int): (Str, Str) = (substring(end = index), substring(index))

  def substring(start: Int = 0, end: Int = length): Str = {
    require(start >= 0 && end <= length, s"substring $start to $end of $length")
    new Str(java.util.Arrays.copyOfRange(chars, start, end), java.util.Arrays.copyOfRange(styles, start, end))
  }

  def overlay(attrs: Attrs, start: Int, end: Int): Str = {
    val changed = styles.clone()
    for (i <- start until end) changed(i) = attrs.transform(changed(i))
    new Str(chars, changed)
  }

  def render: String = {
    val out = new StringBuilder(length * 2)
    var state = 0L
    for ((c, style) <- chars.zip(styles)) {
      Attrs.transition(state, style, out)
      state = style
      out += c
    }
    Attrs.transition(state, 0, out)
    out.toString
  }

  override def equals(other: Any): Boolean = other match {
    case that: Str => java.util.Arrays.equals(chars, that.chars) && styles.sameElements(that.styles)
    case _         => false
  }
  override def hashCode: Int = java.util.Arrays.hashCode(chars) + java.util.Arrays.hashCode(styles)
}

object Str {
  private val Escape = "\u001b\\[[0-9;]*m".r
  private lazy val known = (for { c <- Attrs.categories.toSeq; a <- c.all } yield (a.escape, a)).toMap

  implicit def fromText(raw: CharSequence): Str = apply(raw)

  def apply(raw: CharSequence, strict: Boolean = true): Str = {
    val chars = Array.newBuilder[Char]
    val styles = Array.newBuilder[Long]
    var (state, i) = (0L, 0)
    while (i < raw.length) {
      Escape.findPrefixOf(raw.subSequence(i, raw.length)) match {
        case Some(code) =>
          known.get(code) match {
            case Some(attr)     => state = attr.transform(state)
            case None if strict => throw new IllegalArgumentException(s"unknown escape ${code.tail} at $i")
            case None           =>
          }
          i += code.length
        case None =>
          chars += raw.charAt(i)
          styles += state
          i += 1
      }
    }
    new Str(chars.result(), styles.result())
  }

  def join(parts: Str*): Str = parts.reduceLeft(_ ++ _)
}

object Demo {
  implicit class Visible(private val s: Str) extends AnyVal {
    def visible: String = s.render.replace("\u001b", "^")
  }

  def main(args: Array[String]): Unit = {
    val greeting = Str.join(Color.red("Hello"), ", ", (Bold.On ++ Back.blue ++ Color.yellow)("world"), "!")
    println(greeting.visible)
    println(greeting.plainText + " " + greeting.length)
    val (left, right) = greeting.splitAt(9)
    println(left.visible + " | " + right.visible)
    println(greeting.overlay(Color.green, 3, 8).visible)
    println(Str(greeting.render) == greeting)
    println(Color.all.mkString(" "))
    println(Str("a\u001b[99mb", strict = false).visible)
    for (attempt <- List(() => Str("a\u001b[99mb"), () => greeting.substring(2, 40)))
      try attempt()
      catch { case e: IllegalArgumentException => println(e.getMessage) }
  }
}
