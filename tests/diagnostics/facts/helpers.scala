// A pure helper that a predicate names is known by its body. Any other function is known by its type.
def between(low: Int, n: Int, high: Int): Boolean = low <= n && n <= high
def isDigit(n: Int): Boolean = between(0, n, 9)
def seven: Int = 7

def digit(n: Int with isDigit(n)): {r: Int with r < 10} = n
def tested(n: Int): Int = if isDigit(n) then digit(n) else digit(n % 10) // error
def unnamed: {r: Int with r == 7} = seven // error

enum Tree:
  case Leaf
  case Node(left: Tree, right: Tree)

def size(tree: Tree): BigInt = tree match
  case Tree.Leaf              => 0
  case Tree.Node(left, right) => size(left) + size(right) + 1

def natural(tree: Tree): {u: Unit with size(tree) >= 0} = tree match
  case Tree.Leaf => ()
  case Tree.Node(left, right) =>
    natural(left)
    natural(right)

def withoutInduction(tree: Tree): {u: Unit with size(tree) >= 0} = () // error

def mirror(tree: Tree): {r: Tree with size(r) == size(tree)} = tree match
  case Tree.Leaf              => Tree.Leaf
  case Tree.Node(left, right) => Tree.Node(mirror(right), mirror(left))

def gcd(a: Int, b: Int): Int = if b == 0 then a else gcd(b, a % b)
def step(a: Int, b: Int with b != 0): {r: Int with r == gcd(a, b)} = gcd(b, a % b)

case class Rectangle(width: Int, height: Int):
  def area: Int = width * height

val six: {r: Rectangle with r.area == 6} = Rectangle(2, 3)
val seven2: {r: Rectangle with r.area == 7} = Rectangle(2, 3) // error

// Typing must not evaluate what verification will not: it has to choose `Even` for `U`.
type Even = {n: Int with n % 2 == 0}
def first[U](xs: List[U]): U = xs.head
def even: Even = first(List(2, 4))
