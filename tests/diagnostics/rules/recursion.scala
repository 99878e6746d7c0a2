type Digit = {v: Int with 0 <= v && v < 10}
type Digits = Option[(Digit, Digits)]
type Numbers = Option[(Int, Numbers)]

// S-Mu-Unfold
def unfold(ds: Digits): Option[(Digit, Option[(Int, Digits)])] = ds
def unfoldWrongly(ns: Numbers): Option[(Int, Option[(Digit, Numbers)])] = ns // error

// S-Mu-Fold
def fold(ds: Option[(Digit, Digits)]): Numbers = ds
def foldWrongly(ns: Option[(Digit, Numbers)]): Digits = ns // error

// Strict positivity
type Forest = List[Forest]
type Machine = Char => (Boolean, Machine)
type Ping = () => Pong
type Pong = () => Ping
type Consumer = Consumer => Unit // error
type Cells = Array[Cells] // error
type Bounded = [T <: Bounded] => T => T // error
type Choice = Int | List[Choice] // error
type Itself = Itself // error
