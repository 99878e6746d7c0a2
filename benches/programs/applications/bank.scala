import scala.collection.mutable

opaque type Cents = Long

object Cents:
  def apply(amount: Long): Cents = amount

  extension (amount: Cents)
    def plus(other: Cents): Cents = amount + other
    def negated: Cents = -amount
    def isNegative: Boolean = amount < 0
    def percent(rate: Int): Cents = amount * rate / 100
    def show: String = f"${amount / 100}%d.${(amount % 100).abs}%02d"

sealed trait Event:
  def day: Int

final case class Deposit(day: Int, account: String, amount: Cents) extends Event
final case class Transfer(day: Int, from: String, to: String, amount: Cents) extends Event
final case class MonthEnd(day: Int) extends Event

final class Refused(reason: String) extends Exception(reason)

abstract class Account(val owner: String):
  protected var balance: Cents = Cents(0)

  def current: Cents = balance

  def post(amount: Cents): Unit =
    val next = Cents.plus(balance)(amount)
    if Cents.isNegative(next) then throw Refused(s"$owner lacks funds")
    balance = next

  def closeMonth(): Unit = ()

  override def toString: String = s"$owner: ${Cents.show(balance)}"

trait Audited extends Account:
  private val entries = mutable.ListBuffer.empty[Cents]

  def history: List[Cents] = entries.toList

  override def post(amount: Cents): Unit =
    super.post(amount)
    entries += amount

trait Interest(rate: Int) extends Account:
  override def closeMonth(): Unit =
    super.closeMonth()
    post(Cents.percent(balance)(rate))

class Checking(owner: String) extends Account(owner), Audited
class Savings(owner: String) extends Account(owner), Audited, Interest(2)

class Bank(accounts: Account*):
  private val byOwner = accounts.map(account => account.owner -> account).toMap
  private val agenda = mutable.PriorityQueue.empty[Event](using Ordering.by[Event, Int](_.day).reverse)

  def schedule(events: Event*): Bank =
    agenda ++= events
    this

  private def find(owner: String): Either[String, Account] =
    byOwner.get(owner).toRight(s"no account for $owner")

  private def handle(event: Event): Either[String, Unit] =
    try
      event match
        case Deposit(_, owner, amount) => find(owner).map(_.post(amount))
        case Transfer(_, from, to, amount) =>
          for source <- find(from); target <- find(to) yield
            source.post(Cents.negated(amount))
            target.post(amount)
        case MonthEnd(_) => Right(accounts.foreach(_.closeMonth()))
    catch case refused: Refused => Left(refused.getMessage)

  def settle(): List[String] =
    val faults = List.newBuilder[String]
    while agenda.nonEmpty do
      val event = agenda.dequeue()
      handle(event).left.foreach(fault => faults += s"day ${event.day}: $fault")
    faults.result()

@main def run(): Unit =
  val accounts = List(Checking("shop"), Savings("fund"))
  val bank = Bank(accounts*).schedule(
    MonthEnd(30),
    Deposit(1, "shop", Cents(50000)),
    Transfer(2, "shop", "fund", Cents(20000)),
    Transfer(3, "fund", "shop", Cents(90000)),
    Deposit(4, "nobody", Cents(1)),
  )
  bank.settle().foreach(println)
  for account <- accounts do println(s"$account after ${account.history.size} entries")
