class Outer(label: String):
  private var secret = 1
  def name: String = "outer"
  class Inner(n: Int):
    def this() = this(secret)
    class Deep:
      def show: String = { secret += 1; s"$label $n $secret" }
  trait Part:
    def owner: String = label
  object Single extends Part:
    println("single of " + label)

class Derived extends Outer("derived"):
  override def name: String = "derived"
  def parentName: String = new AnyRef { override def toString = Derived.super.name }.toString

object Home extends Outer("home")
class Elsewhere extends Home.Inner(7) with Home.Part

class Vault private (private val code: Int)
object Vault:
  private def mask = 100
  def open(code: Int): Int = new Vault(code).code + mask

class Wrapper(val make: () => String)
class Early(word: String) extends Wrapper({ class Local { def text = word + "!" }; () => Local().text })

def locals(x: Int): String =
  var total = 0
  trait Adds:
    def add(): Unit = total += x
  class First(y: Int) extends Adds:
    def this() = this(x * 2)
    def second = new Second
    class Member:
      def sum: Int = x + y + total
  class Second extends First(1):
    override def add(): Unit = { super.add(); total *= 2 }
  object Holder extends Adds:
    def self: AnyRef = Holder
  val first = new First
  first.add(); first.second.add(); Holder.add()
  s"${(new first.Member).sum} $total ${Holder.self eq Holder}"

@main def nestedClasses() =
  val outer = Outer("a")
  val inner = new outer.Inner
  println((new inner.Deep).show)
  println(outer.Single.owner + outer.Single.owner)
  println(Derived().parentName)
  val elsewhere = Elsewhere()
  println(elsewhere.owner + " " + (new elsewhere.Deep).show)
  println(Vault.open(5))
  println(Early("early").make())
  println(locals(3))
