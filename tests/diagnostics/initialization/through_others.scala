// Code that comes to run early by way of another object, a pure method or the JDK.
import scala.collection.mutable.ListBuffer

type Pos = {v: Int with v > 0}

class Hook:
  var run: () => Int = () => 1
case class Trigger(var run: () => Int)
trait Hooked:
  var run: () => Int = () => 1

object Hooks extends Hooked:
  val hook: Hook = Hook()
  val trigger: Trigger = Trigger(() => 1)

object Held:
  val first: Int = Hooks.hook.run()
  val size: Pos = 1
object Matched:
  val first: Int = Hooks.trigger match { case Trigger(run) => run() }
  val size: Pos = 1
object Inherited:
  val first: Int = Hooks.run()
  val size: Pos = 1

def install(): Unit =
  Hooks.hook.run = () => Held.size // error
  Hooks.trigger.run = () => Matched.size // error
  Hooks.run = () => Inherited.size // error

// Neither an immutable list nor a closure that the library runs at once can lead back.
case class Theme(name: String)
object Themes:
  val all: List[Theme] = List(Theme("dark"))
  var current: Option[Theme] = None
object Screen:
  val names: List[String] = Themes.all.map(_.name)
  val chosen: Boolean = Themes.current.isDefined
  val width: Pos = 80
def widths: List[Int] = List(1, 2).map(_ * Screen.width)

class Limits:
  val copy: {v: Int with v == limit} = limit
  val most: Int = 5
  def limit: Int = most // error

class Coded extends Exception:
  val code: Pos = 1
  override def fillInStackTrace(): Throwable = { println(code); this } // error

class Described extends Exception:
  val code: Pos = 1
  override def getMessage: String = s"code $code"

// Only closures of the right type can be among the sinks, and a buffer does not look at what it is given.
class Logger:
  val sinks: ListBuffer[String => Unit] = ListBuffer()
  def info(text: String): Unit = sinks.foreach(_(text))
object Log:
  val root: Logger = Logger()
object Settings:
  Log.root.info("loading")
  val retries: Pos = 3
val tripled: Int => Int = _ * Settings.retries
def echo(): Unit = Log.root.sinks += (text => println(text * Settings.retries)) // error

class Orc(all: ListBuffer[Orc]):
  all += this
  val power: Pos = 7
  override def toString: String = s"orc of $power"

class Deferred(code: => Int):
  def force: Int = code
object Queue:
  var next: Deferred = Deferred(0)
object Worker:
  val first: Int = Queue.next.force
  val size: Pos = 1
def defer(): Unit = Queue.next = Deferred(Worker.size) // error
