// What a condition, an exit or an assertion teaches, each beside a place where it teaches nothing.
def need(n: Int with n >= 10): Int = n

def thenBranch(n: Int): Int = if n > 9 then need(n) else 0
def elseBranch(n: Int): Int = if n > 9 then 0 else need(n) // error
def namedCondition(n: Int): Int =
  val small = n < 10
  if small then 0 else need(n)
def joined(n: Int): Int =
  val atLeast = if n < 10 then 10 else n
  need(atLeast)
def afterJoin(n: Int): Int =
  if n < 10 then println("small")
  need(n) // error
def exits(n: Int): Int =
  if n < 10 then sys.error("small")
  need(n)
def asserted(n: Int): Int =
  assert(n > 20, s"only $n")
  need(n)
def inMessage(n: Int): Unit = require(n > 20, need(n)) // error
def notImplemented(n: Int): Int =
  if n < 10 then ???
  need(n) // error
def operands(n: Int): Boolean = n < 10 || need(n) > 0 && need(n - 1) > 0 // error
