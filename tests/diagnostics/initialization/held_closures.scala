// An iterator that was made before an object's initialization began can still read that object.
type Pos = {v: Int with v > 0}

object Feed:
  var sizes: Iterator[Pos] = Iterator(1)

object Layout:
  val first: Pos = Feed.sizes.next()
  val width: Pos = 80

def rewire(): Unit = Feed.sizes = Iterator.continually(Layout.width) // error

// It may come to the library as an argument, or within a list.
object Feeds:
  var all: List[Iterator[Pos]] = Nil

object Copied:
  val sizes: List[Pos] = List.from(Feed.sizes)
  val width: Pos = 80

object Joined:
  val sizes: List[Pos] = Feeds.all.flatten
  val width: Pos = 80

def copied(): Unit = Feed.sizes = Iterator.fill(1)(Copied.width) // error
def joined(): Unit = Feeds.all = List(Iterator.fill(1)(Joined.width)) // error
