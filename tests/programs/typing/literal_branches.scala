package literalbranches

def describe(using name: String, size: Int): String = name * size

@main def branches(): Unit =
  val xs = List(1, 2, 3)
  println(xs.map(x => if x > 1 then 0.5 else 0).sum)
  println(xs.map(x => if x == 1 then 0 else if x == 2 then 1L << 40 else 2).sum)
  println(xs.map { case 1 => 1; case n => n / 2.0 })
  println(xs.collect { case 1 => 0; case 2 => 2.5f })
  println(xs.map(x => if x > 1 then 1 else 0).sum)
  println(xs.map(x => if x > 1 then "many" else 1))
  given String = "ab"
  given Int = 2
  println(describe(using summon, implicitly))
