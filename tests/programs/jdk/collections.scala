// The collections of java.util, in their orders of iteration, and classes that implement its interfaces.
package collections

import java.util.*

def show(value: => Any): Unit = println(try value catch case e: RuntimeException => e.getClass.getSimpleName)

final class Version(val number: Int) extends Comparable[Version]:
  def compareTo(that: Version): Int = number - that.number
  override def toString: String = "v" + number

final class Squares(count: Int) extends AbstractList[Int]:
  def size: Int = count
  def get(index: Int): Int = index * index

@main def collections(): Unit =
  val list = new ArrayList[String](Arrays.asList("pear", "fig", "apple", "kiwi"))
  list.add(1, "plum")
  list.remove("fig")
  list.sort(Comparator.comparingInt[String](_.length).reversed())
  println(s"$list ${list.indexOf("kiwi")} ${list.hashCode} ${list.equals(new LinkedList[String](list))}")
  list.removeIf(_.startsWith("p"))
  println(list)
  show(list.get(5)); show(Arrays.asList("a").add("b")); show { val it = list.iterator(); list.add("x"); it.next() }

  val counts = new HashMap[String, Int]()
  for word <- "the quick brown fox jumps over the lazy dog and runs far away from all of us".split(" ") do counts.merge(word, 1, _ + _)
  println(s"$counts ${counts.containsKey("cat")} ${counts.getOrDefault("cat", -1)} ${counts.hashCode}")
  counts.keySet().removeIf(_.length > 3)
  println(s"${counts.values()} ${new LinkedHashMap[String, Int](counts)}")
  val sorted = new TreeMap[String, Int](counts)
  println(s"$sorted ${sorted.firstKey} ${sorted.floorKey("e")} ${sorted.higherKey("the")} ${sorted.pollLastEntry()} ${sorted.ceilingKey("z")}")
  val numbers = new HashSet[Int]()
  for n <- Seq(100, -1, 17, 33, 1, 65536, 17) do numbers.add(n)
  println(s"$numbers ${numbers.contains(33)} ${numbers.remove(2)} ${new TreeSet[Int](numbers)}")

  val queue = new PriorityQueue[Version]()
  for n <- Seq(5, 1, 4, 2, 8, 3) do queue.add(Version(n))
  println(s"$queue ${queue.poll()} $queue ${Collections.max(queue)}")
  val deque = new ArrayDeque[Int]()
  deque.push(1); deque.addLast(2); deque.push(0)
  println(s"$deque ${deque.pollLast()} ${deque.peek()}")
  println(s"${Squares(4)} ${Squares(4).contains(9)} ${Optional.of("a").map(_ + "b")} ${Optional.empty[String]().orElse("none")}")

  val cells = Array(5, 3, 9, 1)
  Arrays.sort(cells)
  println(s"${Arrays.toString(Arrays.copyOfRange(cells, 2, 6))} ${Arrays.binarySearch(cells, 4)} ${Arrays.hashCode(cells)}")
  show(System.arraycopy(cells, 2, cells, 0, 3)); show(System.arraycopy(cells, 0, new Array[Long](4), 0, 1))
  show(Array("a").asInstanceOf[Array[AnyRef]](0) = Integer.valueOf(1))
