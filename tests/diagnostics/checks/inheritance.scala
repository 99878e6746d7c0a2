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
