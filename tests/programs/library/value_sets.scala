object Day extends Enumeration:
  val Mon, Tue, Wed, Thu = Value

final case class Divisor(n: Int) extends scala.math.PartiallyOrdered[Divisor]:
  def tryCompareTo[B >: Divisor: AsPartiallyOrdered](that: B): Option[Int] = that match
    case Divisor(m) if m % n == 0 || n % m == 0 => Some(n.compare(m))
    case _ => None

@main def run(): Unit =
  val early: Day.ValueSet = Day.values.filter(_ < Day.Wed)
  println((Day.values, early, early + Day.Thu - Day.Mon, Day.Wed + Day.Mon, Day.ValueSet.empty))
  println((Day.values.map(_.id), Day.values.toList, Day.values.rangeFrom(Day.Wed), Day.values -- early))
  println(early == Set(Day.Tue, Day.Mon))
  println((Divisor(2) < Divisor(6), Divisor(2) < Divisor(5), Divisor(2) >= Divisor(5)))
  println(Right(3).right.filterToOption(_ > 2))
