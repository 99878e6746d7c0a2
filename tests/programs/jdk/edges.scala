import java.math.BigInteger
import java.util.{ArrayDeque, ArrayList, Collections, HashMap, LinkedList, TreeSet, List as JList, Map as JMap, Set as JSet}

def attempt(action: => Any): Unit =
  try println(action)
  catch
    case _: NullPointerException => println("null is refused")
    case e: RuntimeException => println(e.getClass.getSimpleName)

def refusals(): Unit =
  attempt(BigInteger.valueOf(-5).nextProbablePrime)
  attempt(BigInteger.ZERO.shiftLeft(Int.MaxValue))
  attempt(Collections.nCopies(-1, "a"))
  attempt(ArrayList[Int](-1))
  attempt(HashMap[Int, Int](-1))
  attempt(JSet.of(1, 1))
  attempt(JSet.copyOf(JList.of(1, 1)))
  attempt(JList.of("a", null))
  attempt(JMap.of("a", null))
  attempt(Collections.singletonList(null))
  attempt("abc".getChars(0, 1, new Array[Char](2), Int.MaxValue))
  attempt("abc".getChars(0, 3, new Array[Char](2), 0))

def iterators(): Unit =
  val linked = LinkedList(JList.of(1, 2, 3, 4))
  val backward = linked.descendingIterator
  while backward.hasNext do if backward.next() > 2 then backward.remove()
  println(linked)

  val deque = ArrayDeque(JList.of(1, 2, 1))
  val forward = deque.iterator
  for _ <- 1 to 3 do forward.next()
  forward.remove()
  println(deque)
  attempt(forward.next())

  val list = ArrayList(JList.of(1, 2))
  val live = list.iterator
  list.set(0, 9)
  println(live.next())
  list.remove(0)
  println(live.hasNext)
  list.addAll(0, JList.of(5, 6))
  println(list)
  attempt(live.next())

@main def edges(): Unit =
  refusals()
  iterators()
  val sorted = TreeSet(JList.of("b", "d"))
  for key <- List("a", "b", "c", "d", "e") do
    println(List(sorted.lower(key), sorted.floor(key), sorted.ceiling(key), sorted.higher(key)))
  println("a\ud800b".toUpperCase.toList.map(_.toInt))
