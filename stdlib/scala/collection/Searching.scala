package scala.collection

/** The results of `search` on a sorted sequence. */
object Searching:
  sealed abstract class SearchResult:
    def insertionPoint: Int

  final case class Found(foundIndex: Int) extends SearchResult:
    def insertionPoint: Int = foundIndex

  final case class InsertionPoint(insertionPoint: Int) extends SearchResult
