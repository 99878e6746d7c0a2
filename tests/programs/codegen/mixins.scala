trait Base:
  def describe: String = "base"
trait Left extends Base:
  println("left")
  override def describe: String = "left>" + super.describe
trait Right extends Base:
  println("right")
  override def describe: String = "right>" + super.describe
class Both extends Left, Right:
  override def describe: String = super.describe + "|" + super[Left].describe
class Plain extends Base
class Later extends Plain, Right, Left

trait State(start: Int):
  private var count = start
  val fixed: Any = "trait"
  var open = 1.5
  lazy val costly: Int = { println("costly"); count * 2 }
  def tick(): Int = { count += 1; count }
  override def toString = s"State($count)"
class Machine extends State(4):
  override val fixed: String = "class"

trait Producer[T]:
  def produce(seed: T): T
class Doubler:
  def produce(seed: Int): Int = seed * 2
class Adapted extends Doubler, Producer[Int]
trait Silent extends Producer[Unit]:
  def produce(seed: Unit): Unit = println("silent")

abstract class Queue:
  def put(n: Int): String
class Basic extends Queue:
  def put(n: Int): String = n.toString
trait Incrementing extends Queue:
  abstract override def put(n: Int): String = super.put(n + 1)
trait Doubling extends Queue:
  abstract override def put(n: Int): String = List(n).map(x => super.put(x * 2)).head

trait HasSize:
  def size: Any
object Constant extends HasSize:
  object size:
    override def toString = "an object"

def viaGeneric[T](producer: Producer[T], seed: T): T = producer.produce(seed)

@main def mixins() =
  println(Both().describe)
  println(Later().describe)
  val machine = Machine()
  machine.open += machine.tick()
  println(List(machine, machine.costly, machine.costly, (machine: State).fixed, machine.open))
  println(viaGeneric(Adapted(), 21))
  println(viaGeneric(new Silent {}, ()))
  println((new Basic with Incrementing with Doubling).put(5) + " " + (new Basic with Doubling with Incrementing).put(5))
  println((Constant: HasSize).size)
