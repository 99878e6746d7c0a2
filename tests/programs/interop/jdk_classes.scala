// jvm only: uses much of the JDK
import java.util.{ArrayList, Arrays, Collections, Comparator, TreeMap}

class Countdown(from: Int) extends java.util.Iterator[Integer]:
  private var left = from
  def hasNext(): Boolean = left > 0
  def next(): Integer =
    left -= 1
    Integer.valueOf(left)

@main def jdkClasses(): Unit =
  val words = new ArrayList[String](Arrays.asList("pear", "fig", "apple"))
  Collections.sort(words)
  println(words)
  words.sort(new Comparator[String] { def compare(a: String, b: String): Int = a.length - b.length })
  println(words.get(0))

  val lengths = new TreeMap[String, Integer]()
  words.forEach(word => lengths.put(word, word.length))
  val first: java.util.Map.Entry[String, Integer] = lengths.firstEntry()
  println(first.getKey + "=" + first.getValue)

  println(new java.lang.StringBuilder("ab").append(1).reverse().length())
  println(String.format("%s-%d", "n", 4))
  println(Arrays.toString(Arrays.copyOf(Array(1, 2), 3)))
  println(Arrays.copyOf(Array("a", "b"), 1).length)
  val largest: 2147483647 = Integer.MAX_VALUE
  println(largest)
  println(java.util.concurrent.TimeUnit.SECONDS.toMillis(2))
  new Countdown(2).forEachRemaining(n => println(n))
