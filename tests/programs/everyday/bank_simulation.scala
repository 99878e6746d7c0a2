package banksimulation

import scala.collection.mutable
import scala.util.Random

abstract class Simulation:
  type Action = () => Unit

  private case class Event(time: Double, serial: Long, action: Action)
  private given Ordering[Event] = Ordering.by((e: Event) => (e.time, e.serial)).reverse

  private val agenda = mutable.PriorityQueue.empty[Event]
  private var serial = 0L
  private var clock = 0.0

  def now: Double = clock

  def after(delay: Double)(block: => Unit): Unit =
    serial += 1
    agenda += Event(now + delay, serial, () => block)

  protected def finished(): Unit = ()

  final def run(): Unit =
    while agenda.nonEmpty do
      val event = agenda.dequeue()
      clock = event.time
      event.action()
    finished()

trait Logging(limit: Int):
  self: Simulation =>
  private var lines = 0

  def log(message: => String): Unit =
    if lines < limit then println(f"[$now%7.2f] $message")
    lines += 1

class Statistic(val name: String):
  private val samples = mutable.ArrayBuffer[Double]()

  def +=(sample: Double): this.type =
    samples += sample
    this

  def mean: Double = if samples.isEmpty then 0 else samples.sum / samples.size
  def deviation: Double = math.sqrt(samples.map(s => math.pow(s - mean, 2)).sum / samples.size)
  def percentile(p: Int): Double = samples.sorted.apply((samples.length - 1) * p / 100)

  override def toString: String = f"$name%-8s n=${samples.size}%d mean=$mean%.3f sd=$deviation%.3f p90=${percentile(90)}%.3f"

enum Errand(val minutes: Double):
  case Deposit extends Errand(2)
  case Withdrawal extends Errand(3.5)
  case Loan extends Errand(11)

class Bank(tellerCount: Int, customers: Int, seed: Long, verbose: Boolean = false)
    extends Simulation, Logging(if verbose then 12 else 0):
  private val random = new Random(seed)
  private val waiting = mutable.Queue[Customer]()
  private val waits = Statistic("wait")
  private val visits = Statistic("visit")
  private val served = mutable.Map.empty[Errand, Int].withDefaultValue(0)
  private var longestQueue = 0

  case class Customer(id: Int, errand: Errand, arrived: Double)

  class Teller(val id: Char):
    var busy = false
    var worked: Double = 0

    def serve(customer: Customer): Unit =
      import customer.{arrived, errand}
      busy = true
      waits += now - arrived
      val duration = exponential(errand.minutes)
      log(s"teller $id takes #${customer.id} ($errand)")
      after(duration):
        busy = false
        worked += duration
        visits += now - arrived
        served(errand) += 1
        dispatch()

  private val tellers = ('A' to 'Z').take(tellerCount).map(Teller(_))

  private def exponential(mean: Double): Double = -mean * math.log(1 - random.nextDouble())

  private def dispatch(): Unit =
    for teller <- tellers.find(!_.busy) if waiting.nonEmpty do teller.serve(waiting.dequeue())

  private def arrive(id: Int): Unit =
    val errand = random.nextInt(10) match
      case 0 => Errand.Loan
      case 1 | 2 | 3 | 4 => Errand.Withdrawal
      case _ => Errand.Deposit
    waiting.enqueue(Customer(id, errand, now))
    longestQueue = longestQueue.max(waiting.length)
    log(s"#$id arrives")
    dispatch()
    if id < customers then after(exponential(2))(arrive(id + 1))

  override protected def finished(): Unit =
    println(f"$tellerCount tellers: closed at $now%.1f, longest queue $longestQueue")
    List(waits, visits).foreach(s => println("  " + s))
    println("  " + Errand.values.map(e => s"${e.toString.toLowerCase}=${served(e)}").mkString(" "))
    println("  " + tellers.map(t => f"${t.id}:${100 * t.worked / now}%.0f%%").mkString(" "))

  after(0)(arrive(1))

@main def simulate(): Unit =
  for tellers <- 2 to 4 do Bank(tellers, customers = 200, seed = 42, verbose = tellers == 2).run()
