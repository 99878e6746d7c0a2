package scala.collection

/** The names of Scala 2.12, which Scala 3 still accepts. */
package object mutable:
  type Traversable[X] = scala.collection.mutable.Iterable[X]
  type WrappedArray[X] = scala.collection.mutable.ArraySeq[X]
  type ArrayStack[X] = scala.collection.mutable.Stack[X]
  lazy val WrappedArray: scala.collection.mutable.ArraySeq.type = scala.collection.mutable.ArraySeq
  lazy val ArrayStack: scala.collection.mutable.Stack.type = scala.collection.mutable.Stack
