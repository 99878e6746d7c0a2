package tupleoperations

def traced[A](label: String, value: A): A =
  print(label + " ")
  value

extension (pair: (Int, Int)) def ++(step: Int): (Int, Int) = (pair._1 + step, pair._2 + step)

@main def tuples(): Unit =
  val record = (1, "two", 3.0)
  println(record(0) + record(1).length + record(2))
  println(List((1, 'a'), (2, 'b')).map(_(1).toUpper))
  println(traced("head", 0) *: traced("tail", record))
  println(1 *: "a" *: EmptyTuple)
  println((record :* true)._4)
  println((record ++ (4, 5)).drop(3)._2 + 1)
  println((record.take(2), record.take(0), record.zip(('x', 'y'))))
