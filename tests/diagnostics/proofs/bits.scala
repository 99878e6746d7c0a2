// Masks and shifts.
def green(pixel: Int): {r: Int with 0 <= r && r <= 255} = pixel >> 8 & 0xFF
def alphaSigned(pixel: Int): {r: Int with 0 <= r && r <= 255} = pixel >> 24 // error

def alignDown(n: Int with n >= 0): {r: Int with r % 8 == 0 && r <= n && n - r < 8} = n & ~7
def alignDownTooLittle(n: Int with n >= 0): {r: Int with r % 8 == 0 && r <= n} = n & ~3 // error

def clearLowest(n: Int with n > 0): {r: Int with 0 <= r && r < n} = n & (n - 1)
def clearLowestOfNone(n: Int with n >= 0): {r: Int with 0 <= r && r < n} = n & (n - 1) // error

def bit(index: Int with 0 <= index && index < 63): {r: Long with r > 0L} = 1L << index
def bitOfInt(index: Int with 0 <= index && index < 63): {r: Long with r > 0L} = (1 << index).toLong // error
