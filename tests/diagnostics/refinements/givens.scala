type Digit = {v: Int with 0 <= v && v < 10}

trait Render[-A]
given Render[Digit] = new Render[Digit] {}
def render[A](value: A)(using Render[A]): Unit = ()

def seven(n: Int with n == 7): Unit = render(n)
def eleven(n: Int with n == 11): Unit = render(n) // error

def same = summon[Digit =:= {v: Int with v >= 0 && v <= 9}]
def notSame = summon[Digit =:= {v: Int with v >= 0 && v <= 10}] // error
def inBranch(low: Int): Unit = if low >= 0 then summon[{v: Int with v > low} <:< {v: Int with v > 0}]
def outOfBranch(low: Int): Unit = summon[{v: Int with v > low} <:< {v: Int with v > 0}] // error
