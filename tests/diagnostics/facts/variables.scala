// A local var has a current value, until something that the code cannot follow may change it.
def need(n: Int with n > 0): Int = n

def assigned(): Int =
  var n = 0
  n += 1
  need(n)
  n -= 1
  need(n) // error

def branches(flag: Boolean, k: Int): Int =
  var n = k
  if n <= 0 then n = 1
  need(n)
  if flag then n = 0
  need(n) // error

def looped(limit: Int): Int =
  var n = 1
  while n < limit do n += 1
  need(n)

def wrapped(turns: Int): Int =
  var n = 1
  for _ <- 0 until turns do n += 1
  need(n) // error

def readLater(): () => Int =
  var n = 1
  val later = () => need(n) // error
  n = 0
  later

def halfDone(risky: () => Unit): Int =
  var n = 1
  try
    n = 0
    risky()
    n = 1
  catch case _: Exception => ()
  need(n) // error

def cleanedUp(risky: () => Unit): Unit =
  var n = 1
  try
    n = 0
    risky()
    n = 1
  finally need(n) // error

def byLocalMethod(): Int =
  var n = 1
  def reset(): Unit = n = 0
  reset()
  need(n) // error

def byLazyView(): Int =
  var n = 1
  val view = List(1).view.map(x => { n = 0; x })
  n = 1
  view.toList
  need(n) // error

def byStoredClosure(): Int =
  var n = 1
  val actions = (() => n = 0) :: Nil
  n = 1
  actions.head()
  need(n) // error
