// Partial operations are obligations only where that is asked for, and they follow the modes.
def elsewhere(xs: List[Int]): Int = xs.head

def imported(xs: List[Int]): Int =
  import language.experimental.qualifiedTypes.safe
  xs.head // error

def warned(xs: List[Int]): Int =
  import language.experimental.qualifiedTypes.{safe, warn}
  xs.head // warn
