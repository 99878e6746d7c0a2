def need(n: Int with n > 0): Unit = ()

def warned(n: Int): Unit =
  import language.experimental.qualifiedTypes.warn
  need(n) // warn

def silenced(n: Int): Unit =
  need(n) // error
  import language.experimental.qualifiedTypes.silent
  need(n - 1)
  locally:
    import language.experimental.qualifiedTypes.warn
    need(n - 2) // warn

def checked(n: Int): Unit =
  import language.experimental.qualifiedTypes.runtimeChecks
  need(n)

def strict(n: Int): Unit = need(n) // error
