// What holds only for ideal integers is an error that says so.
def previous(n: Int with n > Int.MinValue): {r: Int with r < n} = n - 1
def previousOfAny(n: Int): {r: Int with r < n} = n - 1 // error

def millis(seconds: Int with seconds >= 0): {r: Long with r >= 0L} = seconds * 1000L
def millisWidenedLate(seconds: Int with seconds >= 0): {r: Long with r >= 0L} = (seconds * 1000).toLong // error

def doubled(n: BigInt with n > 0): {r: BigInt with r > n} = n * 2
def doubledZero(n: BigInt with n >= 0): {r: BigInt with r > n} = n * 2 // error

def letter(c: Char with 'a' <= c && c <= 'z'): {r: Int with 0 <= r && r < 26} = c - 'a'
def letterOrBrace(c: Char with 'a' <= c && c <= '{'): {r: Int with 0 <= r && r < 26} = c - 'a' // error

def level(n: Int with 0 <= n && n < 128): {r: Byte with r >= 0} = n.toByte
def levelTooHigh(n: Int with 0 <= n && n <= 128): {r: Byte with r >= 0} = n.toByte // error

def average(a: Int with a >= 0, b: Int with b >= 0): {r: Int with r >= 0} =
  val total = a.toLong + b
  (total / 2).toInt
def averageWraps(a: Int with a >= 0, b: Int with b >= 0): {r: Int with r >= 0} =
  val total = a + b
  total / 2 // error
