trait Account:
  def withdraw(amount: Int with amount > 0, limit: Int with limit >= amount): {r: Int with r >= 0}
  def owner: {s: String with s.nonEmpty}
  def each(visit: {n: Int with n > 0} => Unit): Unit

abstract class Generous extends Account:
  def withdraw(sum: Int with sum >= 0, most: Int with most > 0): {r: Int with r >= most}
  def each(visit: {n: Int with n > 0} => Unit): Unit

abstract class Demanding extends Account:
  def withdraw(amount: Int with amount > 0, limit: Int with limit > amount): {r: Int with r >= 0} // error

abstract class Vague extends Account:
  def withdraw(amount: Int, limit: Int): {r: Int with r >= -1} // error
  def owner: String // error

trait Sink[T]:
  def put(value: T): Unit

abstract class Picky extends Sink[Int]:
  def put(value: Int with value > 0): Unit // error

abstract class Exact extends Sink[{n: Int with n > 0}]:
  def put(value: Int with value >= 1): Unit

class Anonymous:
  def owner: String = ""
abstract class Mixed extends Anonymous, Account // error
