// Constructors, literals, and the facts that control flow gives.
case class Interval(from: Int, to: Int)

def widened(i: Interval with i.from <= i.to && i.to < 100): {r: Interval with r.from < r.to} = i.copy(to = i.to + 1)
def swapped(i: Interval with i.from <= i.to): {r: Interval with r.from <= r.to} = Interval(i.to, i.from) // error

enum Door:
  case Open, Shut, Locked

def push(door: Door with door != Door.Locked): Unit = ()
def enter(door: Door): Unit = if door == Door.Open || door == Door.Shut then push(door)
def force(door: Door): Unit = if door != Door.Open then push(door) // error

def divide(n: Int, by: Int with by != 0): Int = n / by
def guarded(n: Int, by: Int): Int =
  assert(by > 0)
  divide(n, by)
def guardedTooWeakly(n: Int, by: Int): Int =
  assert(by >= 0)
  divide(n, by) // error

def isWeekend(day: Int): Boolean = day == 6 || day == 7
def saturday: {d: Int with isWeekend(d)} = 6
def friday: {d: Int with isWeekend(d)} = 5 // error

val code: {s: String with s.matches("[A-Z]{3}")} = "LHR"
val lowerCode: {s: String with s.matches("[A-Z]{3}")} = "lhr" // error

def tripled(n: Int with 0 < n && n < 1000): {r: Int with r > n} = n * 3
def tripledPlain(n: Int with 0 < n && n < 1000): Int = n * 3
def viaType: {r: Int with r > 5} = tripled(5)
def viaBody(n: Int with 0 < n && n < 1000): {r: Int with r > n} = tripledPlain(n) // error
