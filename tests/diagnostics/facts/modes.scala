// The modes decide what becomes of an obligation that is not proved.
type Pos = {v: Int with v > 0}

def warned(n: Int): Pos =
  import language.experimental.qualifiedTypes.warn
  n // warn

def silent(n: Int): Pos =
  import language.experimental.qualifiedTypes.silent
  n

def checked(n: Int): {r: Int with r >= 0} =
  locally:
    import language.experimental.qualifiedTypes.runtimeChecks
    val positive: Pos = n
  n

def uncheckable(ns: List[Int]): List[Pos] =
  import language.experimental.qualifiedTypes.runtimeChecks
  ns // error
