class Cell[T](var value: T)

def same(a: Any, b: Any): Boolean = a == b && b == a && a.## == b.##
def swapEnds[T](xs: Array[T]): Array[T] =
  val copy = xs.clone()
  copy(0) = xs(xs.length - 1)
  copy(xs.length - 1) = xs(0)
  copy
def absent[T]: T = null.asInstanceOf[T]
def never: Nothing = throw IllegalStateException("never")
def none: Null = null
def kind(x: Any): String = x match
  case _: Unit => "unit"
  case _: Array[Int] => "ints"
  case _: Array[?] => "array"
  case _: Char => "char"
  case null => "null"
  case _ => "other"

@main def boxing() =
  println(List(same(1, 1L), same(97, 'a'), same(2.0, 2), same(0.5f, 0.5), same(0.0, -0.0), same(BigInt(3), 3), same(1, "1")))
  println(List(same(null, null), same((), ()), same(1L << 40, (1L << 40).toDouble)))
  println(swapEnds(Array(1, 2, 3)).mkString + swapEnds(Array("a", "b")).mkString + swapEnds(Array(true, false)).mkString)
  println(absent[Int] + absent[Double] + " " + !absent[Boolean])
  val unit = Cell(())
  unit.value = println("set")
  println(unit.value)
  val text: String = none
  println(text)
  println(try { val n: Long = never; n } catch case e: IllegalStateException => e.getMessage)
  println(List[Any]((), Array(1), Array(1L), 'c', null, 1).map(kind))
  println(List(1.getClass, 1.5.hashCode, true.toString, 'c'.equals('c'), 300.toByte, 3.9.asInstanceOf[Int], (-1).toChar.toInt))
  println(try { ("s": Any).asInstanceOf[Int] } catch case _: ClassCastException => "refused")
  var count = 0
  def next() = { count += 1; count }
  println(List(next(), try next() finally next(), next()).toString + List() + Array(next(), next()).toList)
  println(List(Array(1.5), Array[Any](1), Array(Array('a')), Array(""), Array[Long]()).map(_.getClass.getName))
