// A claim that is neither proved nor refuted does not read as a false one.
def notTwiceASquare(a: BigInt with a > 0, b: BigInt with b > 0): {r: BigInt with r != b * b * 2} = a * a // error
def notASquare(a: BigInt with a > 0, b: BigInt with b > 0): {r: BigInt with r != b * b} = a * a // error
