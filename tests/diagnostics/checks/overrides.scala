package overrides

abstract class Shape:
  final def id: Int = 1
  def name: String = "shape"
  val sides: Int = 0
  lazy val area: Double = 0
  var moves: Int = 0
  def scaled(factor: Double): Shape
  def bounded[T <: AnyRef](x: T): T = x
  protected def hidden: Int = 0
  type Corner <: AnyRef
  class Part

abstract class Fine extends Shape:
  override val name: String = "fine"
  override def hidden: Int = 1
  def scaled(factor: Double): Fine
  type Corner = String

abstract class Wrong extends Shape:
  override def id: Int = 2 // error
  def name: String = "wrong" // error
  override def sides: Int = 3 // error
  override val area: Double = 1 // error
  override var moves: Int = 1 // error
  def scaled(factor: Double): String // error
  override def scaled(factor: Int): Shape = this // error
  override def bounded[T <: String](x: T): T = x // error
  type Corner = Int // error

abstract class Hiding extends Shape:
  override protected def name: String = "" // error
  private def hidden: Int = 1 // error
  class Part // error

trait Left:
  def side: String = "left"
trait Right:
  def side: String = "right"
class Both extends Left, Right // error
class Chosen extends Left, Right:
  override def side: String = super[Left].side

trait Sized:
  def size: Int
trait Labelled:
  def size: String = ""
abstract class Mismatched extends Sized, Labelled // error
