package scala.io

import java.nio.charset.Charset

/** The encoding in which a `Source` reads bytes. */
class Codec(val charSet: Charset):
  def name: String = charSet.name()
  override def toString(): String = name

object Codec:
  def apply(encoding: String): Codec = new Codec(Charset.forName(encoding))
  def apply(charSet: Charset): Codec = new Codec(charSet)

  lazy val UTF8: Codec = apply("UTF-8")
  lazy val ISO8859: Codec = apply("ISO-8859-1")
  def default: Codec = new Codec(Charset.defaultCharset())

  implicit lazy val fallbackSystemCodec: Codec = default
  implicit def string2codec(s: String): Codec = apply(s)
  implicit def charset2codec(c: Charset): Codec = apply(c)
