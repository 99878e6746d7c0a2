type Small = {v: Int with 0 <= v && v < 100}
type Digit = {v: Int with 0 <= v && v < 10}

// T-TAbs
val forget: [T <: Digit] => T => Small = [T <: Digit] => (x: T) => x
val invent: [T <: Small] => T => Digit = [T <: Small] => (x: T) => x // error

// T-TApp
def between[T >: Digit <: Int](x: T): T = x
def small: Small = between[Small](42)
def notBelow = between[{v: Int with v > 5}](7) // error
def notAbove = between[AnyVal](7) // error

// S-TVar-Upper
def up[T <: Digit](x: T): Small = x
def notUp[T <: Small](x: T): Digit = x // error

// S-TVar-Lower
def down[T >: Small](x: Digit): T = x
def notDown[T >: Digit](x: Small): T = x // error

// S-Forall
def tighter(f: [T >: Digit <: Int] => T => T): [T >: Small <: Small] => T => T = f
def looserBelow(f: [T >: Small <: Int] => T => T): [T >: Digit <: Int] => T => T = f // error
def looserAbove(f: [T <: Digit] => T => T): [T <: Small] => T => T = f // error
