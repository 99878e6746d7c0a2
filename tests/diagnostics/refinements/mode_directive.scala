//> using scala 3.9.0
//> using options -deprecation -language:experimental.qualifiedTypes.warn

def positive(n: Int): {r: Int with r > 0} = n // warn
