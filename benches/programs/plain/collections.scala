import scala.collection.mutable

final case class Order(customer: Int, item: String, cents: Int)

def orders(count: Int): Vector[Order] =
  Vector.tabulate(count)(n => Order(n * 7919 % 5003, "item" + n % 97, n * 31 % 10000))

def bestCustomers(all: Seq[Order]): List[Int] =
  all.groupBy(_.customer).toList.map((customer, own) => (customer, own.map(_.cents).sum)).sortBy((id, sum) => (-sum, id)).take(3).map(_._1)

def reachable(start: Int, limit: Int): Int =
  val seen = mutable.HashSet(start)
  val pending = mutable.Queue(start)
  while pending.nonEmpty do
    val node = pending.dequeue()
    for next <- List(node * 2 % limit, (node + 7) % limit) if seen.add(next) do pending.enqueue(next)
  seen.size

def histogram(numbers: Iterator[Int]): Map[Int, Int] =
  numbers.foldLeft(Map.empty[Int, Int])((counts, n) => counts.updated(n, counts.getOrElse(n, 0) + 1))

@main def run(): Unit =
  println(bestCustomers(orders(250000)))
  println(reachable(1, 1000003))
  println(histogram(Iterator.range(0, 1000000).map(n => n * 31 % 20011)).values.max)
  val numbers = List.range(0, 2000)
  println((1 to 3000).map(k => numbers.filter(_ % 3 != 0).map(_ + k).reverse.foldLeft(0L)(_ + _)).sum)
