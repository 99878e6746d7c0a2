package signatures

import scala.annotation.targetName
import scala.annotation.unchecked.uncheckedVariance

object Overloads:
  def sum(xs: List[Int]): Int = 0
  def sum(xs: List[String]): Int = 0 // error
  @targetName("sumLongs") def sum(xs: List[Long]): Int = 0
  def sum(xs: List[Double]): Double = 0
  def twice(n: Int): Int = n
  def twice(m: Int): String = "" // error
  def pad(n: Int = 0): Int = n
  def pad(s: String = ""): Int = 0 // error
  implicit val guessed = 1 // error

class Vault:
  private class Key
  def open(key: Key): Unit = () // error
  private def lock(key: Key): Unit = ()

abstract class Channel[+Out, -In]:
  def read: Out
  def write(value: In): Unit
  def map[B >: Out](f: Out => B): B
  private var last: List[Out] = Nil
  def trusted(value: Out @uncheckedVariance): Unit
  def unread(value: Out): Unit // error
  def peek: In // error
  def all: Array[Out] // error
  var current: Out // error

type Callback[+T] = T => Unit // error

class Sorted[T <: Comparable[T]]
type Words = Sorted[String]
type Unknown = Sorted[?]
type Objects = List[Sorted[AnyRef]] // error

class Producer[F[+_]]
type Lists = Producer[List]
type Arrays = Producer[Array] // error

class Note(text: String) extends scala.annotation.StaticAnnotation
@Note("fine") def noted: Int = 1
@Note(1) def misnoted: Int = 1 // error
@Vault def unnoted: Int = 1 // error

abstract class Module:
  type Element
class Registry:
  lazy val open: Module = ???
  final lazy val fixed: Module = ???
  type Plugin <: Module
  def first(element: fixed.Element): Unit = ()
  def second(element: open.Element): Unit = () // error
  def third(element: Plugin#Element): Unit = () // error

object Units:
  opaque type Name <: String = Int // error
