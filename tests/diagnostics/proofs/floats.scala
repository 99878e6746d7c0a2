// NaN is unordered, and rounding is monotone.
type Fraction = {p: Double with 0.0 <= p && p <= 1.0}

def both(p: Fraction, q: Fraction): Fraction = p * q
def either(p: Fraction, q: Fraction): Fraction = p + q // error

def atLeastZero(x: Double): {r: Double with r >= 0.0} = if x > 0.0 then x else 0.0
def atLeastZeroButNaN(x: Double): {r: Double with r >= 0.0} = if x < 0.0 then 0.0 else x // error
