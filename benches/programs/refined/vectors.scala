/** A vector that knows its length. */
final class Vec[A](val items: Vector[A], val size: {n: Int with n >= 0})

def fill[A](count: {n: Int with n >= 0}, item: A): {v: Vec[A] with v.size == count} =
  Vec(Vector.fill(count)(item), count).runtimeChecked

def zip[A, B](left: Vec[A], right: {v: Vec[B] with v.size == left.size}): {v: Vec[(A, B)] with v.size == left.size} =
  Vec(left.items.zip(right.items), left.size).runtimeChecked

def at[A](vec: Vec[A], index: {i: Int with 0 <= i && i < vec.size}): A =
  vec.items(index)

def dot(left: Vec[Int], right: {v: Vec[Int] with v.size == left.size}): Int =
  val pairs = zip(left, right)
  def from(index: {i: Int with 0 <= i && i <= pairs.size}, total: Int): Int =
    if index == pairs.size then total
    else
      val pair = at(pairs, index)
      from(index + 1, total + pair._1 * pair._2)
  from(0, 0)

def last[A](vec: {v: Vec[A] with v.size > 0}): A =
  at(vec, vec.size - 1)

@main def run(): Unit =
  val twos = fill(4, 2)
  val threes = fill(4, 3)
  println(dot(twos, threes))
  println(last(threes))
