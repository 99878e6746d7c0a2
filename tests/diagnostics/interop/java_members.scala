def misuse(text: String, list: java.util.List[String]): Unit =
  text.valueOf(1) // error
  list.add(1.5) // error
  Integer.MAX_VALUE = 1 // error
  new Math() // error
  list.finalize() // error
