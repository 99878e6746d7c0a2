package scala.io

import java.io.{BufferedReader, Closeable, File, FileInputStream, FileNotFoundException, InputStream, InputStreamReader}

/** An iterator over the characters of a text. */
abstract class Source extends Iterator[Char] with Closeable:
  /** The remaining lines, without their line breaks. */
  def getLines(): Iterator[String]
  def close(): Unit = ()

object Source:
  def stdin: BufferedSource = fromInputStream(System.in)(using Codec.fallbackSystemCodec)
  def fromString(s: String): Source = new StringSource(s)
  def fromChars(chars: Array[Char]): Source = fromString(new String(chars))
  def fromIterable(chars: Iterable[Char]): Source = fromString(chars.mkString)
  def fromBytes(bytes: Array[Byte])(implicit codec: Codec): Source = fromString(new String(bytes, codec.charSet))

  def fromFile(name: String)(implicit codec: Codec): BufferedSource = fromFile(new File(name))(using codec)
  def fromFile(name: String, enc: String): BufferedSource = fromFile(new File(name))(using Codec(enc))
  def fromFile(file: File, enc: String): BufferedSource = fromFile(file)(using Codec(enc))
  def fromFile(file: File)(implicit codec: Codec): BufferedSource = new BufferedSource(new FileInputStream(file), codec)
  def fromInputStream(is: InputStream)(implicit codec: Codec): BufferedSource = new BufferedSource(is, codec)
  def fromInputStream(is: InputStream, enc: String): BufferedSource = new BufferedSource(is, Codec(enc))
  def fromURL(url: java.net.URL)(implicit codec: Codec): BufferedSource = new BufferedSource(url.openStream(), codec)

  def fromResource(resource: String)(implicit codec: Codec): BufferedSource =
    val stream = Thread.currentThread().getContextClassLoader().getResourceAsStream(resource)
    if stream == null then
      throw new FileNotFoundException(
        "resource '" + resource + "' was not found in the classpath from the given classloader."
      )
    new BufferedSource(stream, codec)

  private final class StringSource(text: String) extends Source:
    private var position: Int = 0

    def hasNext: Boolean = position < text.length()

    def next(): Char =
      if !hasNext then throw new NoSuchElementException("next on empty iterator")
      position += 1
      text.charAt(position - 1)

    def getLines(): Iterator[String] = lines(readLine())

    private def readLine(): String =
      if !hasNext then null
      else
        val start = position
        while hasNext && text.charAt(position) != '\n' && text.charAt(position) != '\r' do position += 1
        val line = text.substring(start, position)
        position += (if text.startsWith("\r\n", position) then 2 else 1)
        line

  /** The results of `read`, up to its first null. */
  private[io] def lines(read: => String): Iterator[String] = Iterator.continually[String](read).takeWhile(_ != null)

/** A source that decodes a stream of bytes. */
class BufferedSource(stream: InputStream, val codec: Codec) extends Source:
  private val input: BufferedReader = new BufferedReader(new InputStreamReader(stream, codec.charSet))

  def bufferedReader(): BufferedReader = input

  def hasNext: Boolean =
    input.mark(1)
    val more = input.read() >= 0
    if more then input.reset()
    more

  def next(): Char =
    val code = input.read()
    if code < 0 then throw new NoSuchElementException("next on empty iterator")
    code.toChar

  def getLines(): Iterator[String] = Source.lines(input.readLine())
  override def close(): Unit = input.close()
