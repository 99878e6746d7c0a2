def text(words: Int): String =
  val builder = StringBuilder()
  for n <- 0 until words do
    builder ++= Integer.toString(n * 7919 % 10007, 36)
    builder += (if n % 12 == 11 then '\n' else ' ')
  builder.toString

def rotate(line: String, by: Int): String =
  line.map(c => if c.isLetter then ('a' + (c - 'a' + by) % 26).toChar else c)

def title(line: String): String =
  line.split(' ').map(_.capitalize).mkString(" ")

def isPalindrome(word: String): Boolean =
  word == word.reverse

@main def run(): Unit =
  val lines = text(1500000).linesIterator.toVector
  println(lines.map(rotate(_, 13)).map(title).map(_.count(_.isUpper)).sum)
  println(lines.iterator.flatMap(_.split(' ')).count(isPalindrome))
  var length = 0L
  for (line, number) <- lines.zipWithIndex; _ <- 1 to 10 do length += s"$number: ${line.take(20)} (${line.length})".length
  println(length)
