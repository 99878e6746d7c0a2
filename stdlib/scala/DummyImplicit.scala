package scala

/** An implicit that is always there, to tell apart overloads with the same erasure. */
final class DummyImplicit private ()

object DummyImplicit:
  implicit val dummyImplicit: DummyImplicit = new DummyImplicit()
