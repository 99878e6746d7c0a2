type Digit = {v: Int with 0 <= v && v < 10}
type Small = {v: Int with 0 <= v && v < 100}
type Even = {v: Int with v % 2 == 0}

// S-Refl
val same = summon[Digit <:< Digit]
val different = summon[Digit <:< Even] // error

// S-Trans
def through[A <: B, B <: Digit](a: List[A]): List[Small] = a
def notThrough[A <: B, B <: Small](a: List[A]): List[Digit] = a // error

// S-Top
val top = summon[Digit <:< Any]
val notTop = summon[Any <:< Digit] // error

// S-Bot
val bottom = summon[Nothing <:< Digit]
val notBottom = summon[Digit <:< Nothing] // error

// S-OrL
val orLeft = summon[Digit <:< (Small | String)]
val notOrLeft = summon[Small <:< (Digit | String)] // error

// S-OrR
val orRight = summon[Digit <:< (String | Small)]
val notOrRight = summon[Even <:< (String | Small)] // error

// S-Or
val or = summon[(Digit | 42) <:< Small]
val notOr = summon[(Digit | Even) <:< Small] // error

// S-AndL
val andLeft = summon[(Digit & Even) <:< Small]
val notAndLeft = summon[(Small & Even) <:< Digit] // error

// S-AndR
val andRight = summon[(Even & Digit) <:< Small]
val notAndRight = summon[(Even & Small) <:< Digit] // error

// S-And
val and = summon[4 <:< (Digit & Even)]
val notAnd = summon[5 <:< (Digit & Even)] // error

// S-RefineBase
val base = summon[Digit <:< Int]
val notBase = summon[Int <:< Digit] // error

// S-Refine
val refine = summon[Digit <:< Small]
val notRefine = summon[Small <:< Digit] // error
val notTheBase = summon[{v: Long with v == 1L} <:< Digit] // error
