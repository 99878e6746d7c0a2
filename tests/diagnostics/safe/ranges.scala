// options: --safe
// The elements of a range lie in it, whatever the way in which they are reached.
def backwards(a: Array[Int]): Unit = for i <- a.length - 1 to 0 by -1 do a(i) = 0
def reversed(a: Array[Int]): Unit = for i <- a.indices.reverse do a(i) = 0
def stepped(a: Array[Int]): Unit = for i <- 0 until a.length by 2 do a(i + 1) = a(i) // error
def guarded(a: Array[Int]): Unit = for i <- a.indices if i > 0 && a(i - 1) > 0 do a(i - 1) = a(i)
def pairs(a: Array[Int]): IndexedSeq[Int] = for i <- a.indices; j <- i + 1 until a.length yield a(i) * a(j)
def sorted(xs: Vector[Int]): Boolean = (1 until xs.length).forall(i => xs(i - 1) <= xs(i))
def unsorted(xs: Vector[Int]): Boolean = xs.indices.exists(i => xs(i) > xs(i + 1)) // error
def copied(a: Array[Int]): Array[Int] = Array.tabulate(a.length)(i => a(a.length - 1 - i))
def numbered(xs: List[Int], a: Array[Int] with a.length == xs.length): Unit = for (x, i) <- xs.zipWithIndex do a(i) = x
def defined(a: Array[Int]): Unit = for i <- a.indices; j = a.length - 1 - i do a(i) = a(j)

def mixed(a: Array[Int]): Unit =
  var i = 0
  while i < a.length do
    for j <- 0 until i do a(j) += a(i)
    i += 1

def grid(n: Int with n >= 0): Array[Array[Int]] =
  val cells = Array.ofDim[Int](n, n)
  for i <- 0 until n; j <- 0 until n do cells(i)(j) = i * j
  cells

def raggedGrid(n: Int with n > 0): Int =
  val cells = Array.ofDim[Int](n, n)
  cells(0) = Array.empty[Int]
  cells(0)(0) // error
