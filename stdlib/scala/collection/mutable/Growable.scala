package scala.collection
package mutable

trait Clearable:
  def clear(): Unit

/** Something that elements can be added to. */
trait Growable[-A] extends Clearable:
  def addOne(elem: A): this.type

  def addAll(elems: IterableOnce[A]): this.type =
    val it = (if elems eq this then ArrayBuffer.from[A](elems) else elems).iterator
    while it.hasNext do addOne(it.next())
    this

  final def +=(elem: A): this.type = addOne(elem)
  final def +=(elem1: A, elem2: A, elems: A*): this.type = addOne(elem1).addOne(elem2).addAll(elems)
  final def ++=(elems: IterableOnce[A]): this.type = addAll(elems)

/** Something that elements can be removed from. */
trait Shrinkable[-A]:
  def subtractOne(elem: A): this.type

  def subtractAll(xs: IterableOnce[A]): this.type =
    val it = (if xs eq this then ArrayBuffer.from[A](xs) else xs).iterator
    while it.hasNext do subtractOne(it.next())
    this

  final def -=(elem: A): this.type = subtractOne(elem)
  final def -=(elem1: A, elem2: A, elems: A*): this.type = subtractOne(elem1).subtractOne(elem2).subtractAll(elems)
  final def --=(xs: IterableOnce[A]): this.type = subtractAll(xs)
