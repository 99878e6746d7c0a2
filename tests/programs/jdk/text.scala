// Strings, builders, characters, formats and regular expressions.
package text

import java.util.regex.Pattern

def show(value: => Any): Unit = println(try value catch case e: RuntimeException => e.getClass.getSimpleName)
def parts(all: Array[String]): String = all.map("<" + _ + ">").mkString

@main def text(): Unit =
  val s = "a\uD83D\uDE00b"
  println(s"${s.length} ${s.codePointAt(1)} ${s.codePointCount(0, 4)} ${s.hashCode} ${s.indexOf(0x1f600)} ${s.getBytes("UTF-8").length}")
  println(new java.lang.StringBuilder(s).reverse.toString == "b\uD83D\uDE00a")
  println(s"${"banana".indexOf("an", 2)} ${"banana".lastIndexOf('a', 4)} ${"abc".indexOf("", 9)} ${"abc".compareTo("abde")} ${"a".compareTo("abc")}")
  println(s"${"aaa".replace("aa", "b")} ${"ab".replace("", "-")} [${" \t x ".trim}] ${"Hi".equalsIgnoreCase("hI")} ${"ab".repeat(2)} ${"stra\u00dfe".toUpperCase}")
  show("abc".charAt(3)); show("abc".substring(2, 1)); show("abc".startsWith("c", 2)); show(String.join("/", "a", "b"))
  val builder = new java.lang.StringBuilder("hello").append(1).append('c').append(2.5).append(true).insert(0, 7L)
  println(builder.delete(1, 3).deleteCharAt(0).replace(0, 1, "LL").append(Array('x', 'y')))
  for c <- "a1 _$\u00e9\u0660\u00a0" do
    println(s"${c.isLetter} ${c.isDigit} ${c.isWhitespace} ${c.toUpper.toInt} ${Character.getType(c)} ${Character.digit(c, 16)} ${Character.isJavaIdentifierStart(c)}")

  println("%5d|%-5d|%05d|%,d|%+d|%(d|%x|%#o|%X".format(42, 42, -42, 1234567L, 3, -3, -1, 8, 255.toByte))
  println("%.2f|%8.3f|%,.1f|%.0f|%e|%.2E|%g|%g|%010.2f".format(2.675, -1.0, 12345.67, 0.5, 12345.678, 0.00012, 0.5, 1.0e9, -3.14159))
  println("%s|%-4S|%.2s|%b|%c|%2$s|%<s|%%|%f|%d".format(null, "ab", "xyz", "x", 'c', Double.NaN, BigInt(10).pow(20)))
  show("%d".format("x")); show("%s %s".format(1)); show("%q".format(1))

  println(parts("a,b,,c,,".split(",")) + parts("a,b,,".split(",", -1)) + parts("abc".split("")) + parts(" a  b".split("\\s+")) + parts("".split(",")) + parts("a:b:c".split(":", 2)))
  println("2024-01-15".replaceAll("(\\d+)-(?<month>\\d+)-(\\d+)", "$3/${month}/$1 \\$") + "baaac".replaceAll("a*", "X") + "a.b".replaceFirst(Pattern.quote("."), "!"))
  val cases = List("[0-9a-f]{4}" -> "beef", "\\d+" -> "\u0660", "a.c" -> "a\nc", "(?s)a.c" -> "a\nc", "(?i)AB" -> "ab", "a|ab" -> "ab", "[a-z&&[^b]]+" -> "abc",
    "[\\w-.]+" -> "a-b.c", "(a)\\1" -> "aa", "a++a" -> "aaa", "\\p{Alpha}\\p{Lu}" -> "aB", "a$" -> "a\n", "(?x) a b # c" -> "ab", "[]a]" -> "]", "\\x41\\0101\\u0041" -> "AAA")
  println(cases.map((pattern, input) => input.matches(pattern)).mkString(" "))
  val matcher = Pattern.compile("^(\\w+)(=\\d)?$", Pattern.MULTILINE).matcher("\uD83D\uDE00\nab=1\r\ncd\n")
  while matcher.find() do println(s"${matcher.start} ${matcher.end} ${matcher.group(1)} ${matcher.group(2)} ${matcher.start(2)}")
  show(matcher.group())
