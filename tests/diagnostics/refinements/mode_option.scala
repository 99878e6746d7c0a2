// options: --unproved warn
def positive(n: Int): {r: Int with r > 0} = n // warn
