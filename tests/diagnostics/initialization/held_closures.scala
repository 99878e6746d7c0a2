// An iterator that was made before an object's initialization began can still read that object.
type Pos = {v: Int with v > 0}

object Feed:
  var sizes: Iterator[Pos] = Iterator(1)

object Layout:
  val first: Pos = Feed.sizes.next()
  val width: Pos = 80

def rewire(): Unit = Feed.sizes = Iterator.continually(Layout.width) // error
