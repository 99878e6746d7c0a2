// T-Unit
val done: Unit = ()
val notAnInt: Int = () // error

// T-True
val yes: true = true
val notYes: true = false // error

// T-False
val no: {b: Boolean with !b} = false
val notNo: {b: Boolean with !b} = true // error

// T-Int
val seven: Int = 7
val tooWide: Int = 7L // error

// T-Var
def kept(n: Int with n > 3): {v: Int with v > 3} = n
def other(n: Int with n > 3, m: Int): {v: Int with v > 3} = m // error

// T-BinOp
def below(a: Int, b: Int): Boolean = a < b
def mixed(a: Int, b: Boolean): Boolean = a < b // error

// T-Self
def twice(n: Int): {v: Int with v == 2 * n} = n + n
def thrice(n: Int): {v: Int with v == 3 * n} = n + n // error

// T-Sub
def weakened(n: Int with n > 3): {v: Int with v > 2} = n
def strengthened(n: Int with n > 3): {v: Int with v > 4} = n // error
