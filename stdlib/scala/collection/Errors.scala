package scala.collection

/** The exceptions that several collections throw. */
private[collection] object Errors:
  def exhausted(): NoSuchElementException = new NoSuchElementException("next on empty iterator")

  def keyNotFound(key: Any): NoSuchElementException = new NoSuchElementException("key not found: " + key)

  def outOfBounds(index: Int, length: Int): IndexOutOfBoundsException =
    new IndexOutOfBoundsException("" + index + " is out of bounds (min 0, max " + (length - 1) + ")")

  def badIndex(index: Int): IndexOutOfBoundsException = new IndexOutOfBoundsException("" + index)

  def mutatedDuringIteration(): RuntimeException =
    new java.util.ConcurrentModificationException("mutation occurred during iteration")
