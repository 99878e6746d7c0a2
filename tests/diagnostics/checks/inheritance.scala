package inheritance

final class Leaf
class Twig extends Leaf // error

class Maybe extends Option[Int] // error

enum Suit:
  case Hearts, Spades
class Joker extends Suit // error

case class Point(x: Int)
case class Pixel(y: Int) extends Point(y) // error

trait Engine
trait Car:
  self: Engine =>
class Cart extends Car // error
class Saloon extends Car, Engine

class Animal
trait Pet extends Animal
class Rock
class PetRock extends Rock, Pet // error

trait Box[T]
trait Ints extends Box[Int]
trait Texts extends Box[String]
class Mixed extends Ints, Texts // error

class Meters(val value: Double) extends AnyVal
class Pair(val a: Int, val b: Int) extends AnyVal // error
class Cached(val n: Int) extends AnyVal:
  val twice: Int = n * 2 // error
class Outer:
  class Inner(val n: Int) extends AnyVal // error

class Holder[+T](val value: T)
trait TextHolder extends Holder[String]
class Cheat extends Holder[Any](1), TextHolder // error

trait Source[+T]:
  def next: T = ???
trait AnySource extends Source[Any]:
  override def next: Any = 1
class Narrowed extends AnySource, Source[String] // error

trait Greeter:
  def greeting: String = "hello"
trait Fixed extends Greeter:
  override val greeting: String = "hi"
trait Loud extends Greeter:
  def shout: String = super.greeting + "!"
class Both extends Fixed, Loud // error

enum Stray:
  case Away(n: Int) extends AnyRef // error
