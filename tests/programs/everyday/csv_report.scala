package csvreport

import scala.collection.immutable.{SortedMap, TreeSet}
import scala.io.Source
import scala.math.BigDecimal.RoundingMode
import scala.util.{Failure, Success, Try, Using}

final case class Day(year: Int, month: Int, day: Int) extends Ordered[Day]:
  def compare(that: Day): Int = Ordering[(Int, Int, Int)].compare((year, month, day), (that.year, that.month, that.day))
  override def toString: String = f"$year%04d-$month%02d-$day%02d"

object Day:
  private val Iso = raw"(\d{4})-(\d\d)-(\d\d)".r

  def parse(text: String): Try[Day] = text match
    case Iso(y, m, d) if (1 to 12).contains(m.toInt) => Success(Day(y.toInt, m.toInt, d.toInt))
    case _ => Failure(IllegalArgumentException(s"bad date '$text'"))

final case class Sale(day: Day, region: String, product: String, units: Int, price: BigDecimal):
  def revenue: BigDecimal = price * units

object Csv:
  def split(line: String): List[String] =
    val (fields, last, _) = line.foldLeft((List.empty[String], "", false)):
      case ((done, field, quoted), '"') => (done, field, !quoted)
      case ((done, field, false), ',') => (field :: done, "", false)
      case ((done, field, quoted), c) => (done, field + c, quoted)
    (last :: fields).reverse.map(_.trim)

  def sale(row: Map[String, String]): Try[Sale] =
    for
      day <- Day.parse(row("date"))
      units <- Try(row("units").toInt)
      if units > 0
      price <- Try(BigDecimal(row("price")))
    yield Sale(day, row("region").capitalize, row("product"), units, price)

class Table(headers: String*):
  private var rows = Vector.empty[Seq[String]]

  def add(cells: Any*): Unit = rows :+= cells.map(_.toString)

  def render: String =
    val widths = (headers +: rows).transpose.map(_.map(_.length).max)
    def line(cells: Seq[String]) =
      cells.zip(widths).zipWithIndex.map {
        case ((cell, width), 0) => cell.padTo(width, ' ')
        case ((cell, width), _) => " " * (width - cell.length) + cell
      }.mkString("| ", " | ", " |")
    val rule = widths.map("-" * _).mkString("+-", "-+-", "-+")
    (Seq(rule, line(headers), rule) ++ rows.map(line) :+ rule).mkString("\n")

object Report extends App:
  val data = """date,region,product,units,price
    |2024-01-15,north,"Bolt, large",120,0.35
    |2024-01-20,south,Hinge,14,4.10
    |2024-02-02,north,Hinge,9,4.25
    |2024-02-30x,east,Latch,3,7.00
    |2024-02-11,east,Latch,31,6.95
    |2024-02-19,south,"Bolt, large",400,0.30
    |
    |2024-03-05,north,Latch,many,7.10
    |2024-03-09,east,Hinge,22,3.99
    |2024-03-12,south,Latch,0,7.10
    |2024-03-28,north,Washer,1000,0.02
    |2024-03-29,west""".stripMargin

  val (problems, sales) = Using.resource(Source.fromString(data)): source =>
    val lines = source.getLines().zipWithIndex.filter(_._1.nonEmpty).toList
    val header = Csv.split(lines.head._1)
    lines.tail.partitionMap: (line, index) =>
      Csv.sale(header.zip(Csv.split(line)).toMap).toEither.left.map(e => s"line ${index + 1}: ${e.getMessage}")

  problems foreach println

  val total = sales.map(_.revenue).sum
  val byRegion = Table("Region", "Sales", "Units", "Revenue", "Share")
  for (region, group) <- sales.groupBy(_.region).toSeq.sortBy((_, group) => -group.map(_.revenue).sum) do
    val revenue = group.map(_.revenue).sum
    val share = (revenue / total * 100).setScale(1, RoundingMode.HALF_UP)
    byRegion.add(region, group.size, group.map(_.units).sum, revenue, s"$share%")
  println(byRegion.render)

  val monthly = sales.groupMapReduce(_.day.month)(_.revenue)(_ + _).to(SortedMap)
  val running = monthly.values.scanLeft(BigDecimal(0))(_ + _).tail
  monthly.zip(running).foreach { case ((month, revenue), sum) =>
    println(f"month $month: $revenue%8.2f  running $sum%8.2f  ${"#" * (revenue / 20).toInt}")
  }

  val products = sales.map(_.product).to(TreeSet)
  println(products)
  println(s"from ${sales.map(_.day).min} to ${sales.maxBy(_.day).day}")
  val meanPrice = sales.groupMap(_.product)(_.price).view.mapValues(ps => ps.sum / ps.length).toMap
  products.toList.map(p => p -> meanPrice(p).setScale(2, RoundingMode.HALF_EVEN)).foreach(println)

  sales.sortBy(s => (s.region, -s.units)).take(3) match
    case first :: second :: _ => println(s"$first\n$second")
    case _ => println("too few")

  val gaps = sales.map(_.units).sliding(2).collect { case Seq(a, b) => b - a }
  println(gaps.mkString("changes: ", " ", ""))
