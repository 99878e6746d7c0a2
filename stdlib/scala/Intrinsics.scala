// The classes that the language defines. No class file holds them, and the compiler implements their methods.
// The operators and conversions of the primitive classes are built into the checker.
package scala

abstract class Any:
  final def ==(that: Any): Boolean
  final def !=(that: Any): Boolean
  final def ## : Int
  def equals(that: Any): Boolean
  def hashCode(): Int
  def toString(): String
  final def getClass(): java.lang.Class[?]
  final def isInstanceOf[T]: Boolean
  final def asInstanceOf[T]: T

  /** This value, after a run-time test of the refinements that its place needs. */
  final def runtimeChecked: this.type

trait Matchable extends Any

trait Singleton extends Any

abstract class AnyVal extends Any with Matchable

final abstract class Nothing extends Any

final abstract class Null extends java.lang.Object

final abstract class Unit extends AnyVal

final abstract class Boolean extends AnyVal

final abstract class Byte extends AnyVal

final abstract class Short extends AnyVal

final abstract class Char extends AnyVal

final abstract class Int extends AnyVal

final abstract class Long extends AnyVal

final abstract class Float extends AnyVal

final abstract class Double extends AnyVal

final class Array[T](_length: Int) extends java.io.Serializable with java.lang.Cloneable:
  def length: Int
  def apply(i: Int): T
  def update(i: Int, x: T): Unit
  override def clone(): Array[T]
