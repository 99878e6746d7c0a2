// The types of fields are facts, and so are the initializers of those that cannot be overridden.
def need(n: Int with n > 0): Int = n

object Limits:
  val retries: Int = 3
  val twice: Int = retries * 2
  val random: Int = scala.util.Random.nextInt()

def constants(): Int = need(Limits.twice)
def unknown(): Int = need(Limits.random) // error

class Window(val low: Int with low >= 0, val high: Int with high > low):
  private val width: Int = high - low
  val open: Int = high - low
  def byPrivate: Int = need(width)
  def byOverridable: Int = need(open) // error
  def next: {r: Int with r > low} = low + 1

class Unit1 extends Window(0, 1)

def created: {r: Int with r == 5} = Window(2, 5).high
def inherited: {r: Int with r == 1} = Unit1().high
def another(window: Window): {r: Int with r == 5} = window.high // error
