type Chain = Option[(Int, Chain)]
type Tree = List[(Tree, Tree)]

def total(chain: Chain): Int = chain match
  case Some((n, rest)) => n + total(rest)
  case None => 0
def width(tree: Tree): Int = tree.size

@main def recursiveAliases() = println(total(Some((1, Some((2, None))))) + width(Nil))
