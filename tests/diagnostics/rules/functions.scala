type Small = {v: Int with 0 <= v && v < 100}
type Digit = {v: Int with 0 <= v && v < 10}

// T-Abs
val successor: (n: Small) => {r: Int with r == n + 1} = n => n + 1
val predecessor: (n: Small) => {r: Int with r == n + 1} = n => n - 1 // error

// T-App
def eight: {r: Int with r == 8} = successor(7)
def nine: {r: Int with r == 9} = successor(7) // error
def outside = successor(100) // error

// S-Fun
def narrower(f: Small => Digit): Digit => Small = f
def wider(f: Digit => Digit): Small => Digit = f // error
def atLeast(f: (n: Int) => {r: Int with r == n}): (n: Digit) => Digit = f
def above(f: (n: Int) => {r: Int with r == n}): (n: Small) => Digit = f // error
