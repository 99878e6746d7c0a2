package inventoryobjects

import java.util.{ArrayList, Comparator, TreeMap}
import scala.collection.mutable.ListBuffer
import scala.compiletime.uninitialized
import scala.jdk.CollectionConverters.*
import scala.util.control.NonFatal

object Priority extends Enumeration:
  type Priority = Value
  val Low, Normal, Urgent = Value

final class Sku(val code: String) extends AnyVal:
  def aisle: Char = code.head
  override def toString: String = s"#$code"

class StockException(message: String, cause: Throwable = null) extends RuntimeException(message, cause)
class OutOfStock(val sku: Sku, val missing: Int) extends StockException(s"$sku is short by $missing")

abstract class Item(val sku: Sku, val name: String) extends Comparable[Item]:
  private var _quantity = 0

  def quantity: Int = _quantity

  def quantity_=(value: Int): Unit =
    if value < 0 then throw OutOfStock(sku, -value)
    _quantity = value

  def cents: Long
  def describe: String = name
  override def compareTo(other: Item): Int = name.compareToIgnoreCase(other.name)

trait Taxed(percent: Int) extends Item:
  abstract override def cents: Long = super.cents * (100 + percent) / 100
  override def describe: String = super.describe + s" +$percent% tax"

trait Discounted extends Item:
  def discount: Long = 50
  abstract override def cents: Long = super.cents - discount
  override def describe: String = super.describe + s" -${discount}c"

class Tool(sku: Sku, name: String, base: Long) extends Item(sku, name):
  def this(name: String) = this(Sku("T" + name.length), name, 999)
  def cents: Long = base

trait Publisher[E]:
  trait Subscriber:
    def notify(event: E): Unit

  private val subscribers = ListBuffer.empty[Subscriber]

  def subscribe(subscriber: Subscriber): AutoCloseable =
    subscribers += subscriber
    () => subscribers -= subscriber

  protected def publish(event: E): Unit = subscribers.foreach(_.notify(event))

class Warehouse extends Publisher[String], Iterable[Item]:
  private val items = new TreeMap[String, Item]()
  var lastTouched: Item = uninitialized

  def iterator: Iterator[Item] = items.values.iterator.asScala
  def apply(code: String): Item = Option(items.get(code)).getOrElse(throw StockException(s"no item $code"))

  def update(code: String, quantity: Int): Unit = synchronized:
    lastTouched = this(code)
    lastTouched.quantity = quantity
    publish(s"$code = $quantity")

  def register(all: Item*): Warehouse =
    all.foreach(item => items.put(item.sku.code, item))
    this

  def transaction[A](name: String)(body: Warehouse ?=> A): Option[A] =
    val snapshot = map(item => item -> item.quantity).toList
    try Some(body(using this))
    catch
      case e: OutOfStock =>
        for (item, quantity) <- snapshot do item.quantity = quantity
        publish(s"$name rolled back: ${e.getMessage}")
        None
      case NonFatal(e) => throw StockException(s"$name failed", e)
    finally publish(s"$name closed")

def take(code: String, count: Int)(using warehouse: Warehouse): Long =
  warehouse(code).quantity -= count
  warehouse(code).cents * count

class Shop(val warehouse: Warehouse):
  export warehouse.{register, transaction}

object Main:
  def main(args: Array[String]): Unit =
    val shop = Shop(Warehouse())
    val store = shop.register(
      new Tool(Sku("A1"), "saw", 2000) with Taxed(20) with Discounted,
      new Tool(Sku("B7"), "Plane", 2000) with Discounted with Taxed(20) { override def discount: Long = 100 },
      new Tool("awl")
    )
    val subscription = store.subscribe(event => println(s"  event: $event"))
    for item <- store do store(item.sku.code) = 5
    println(shop.transaction("first")(take("A1", 2) + take("T3", 1)))
    println(shop.transaction("second")(take("B7", 4) + take("A1", 4)))
    subscription.close()
    try shop.transaction("third")(take("Z9", 1))
    catch case e: StockException => println(s"${e.getMessage} because ${e.getCause.getMessage}")

    for item <- store.toList.sorted do
      println("%-28s %c %2d x %6.2f".format(item.describe, item.sku.aisle, item.quantity, item.cents / 100.0))

    val list = new ArrayList[Item](store.toSeq.asJava)
    list.sort(Comparator.comparingLong[Item](_.cents).reversed())
    list.removeIf(_.quantity == 4)
    println(list.asScala.map(_.name))
    println(store.lastTouched.sku == Sku("T3"))

    import Priority.*
    def priority(item: Item): Priority = if item.quantity < 4 then Urgent else if item.quantity < 5 then Normal else Low
    println(store.map(priority).toList.sorted.map(p => s"$p/${p.id}"))
    println(Priority.values.toList.map(_.toString) :+ Priority.withName("Low").id)
