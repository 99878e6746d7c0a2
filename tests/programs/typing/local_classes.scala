// Local classes are numbered through their file, and a forced function is passed on as it is.
class Shop:
  def open(): String =
    class Ticket
    Ticket().getClass.getName
  def close(): String =
    class Ticket
    Ticket().getClass.getName

def delayed(value: => Int): Int = value + value

@main def localClasses(): Unit =
  println(Shop().open() + " " + Shop().close())
  var calls = 0
  val next = () => { calls += 1; calls }
  println(delayed(next()))
