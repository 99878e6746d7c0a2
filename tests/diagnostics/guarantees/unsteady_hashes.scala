// A key whose hash code moves is found at one time and not at another.
type Pos = {v: Int with v > 0}
var ticks = 0

case class Key(n: Int):
  override def hashCode: Int = ticks

def count(keys: Set[Key]): Int = if keys.contains(Key(1)) then 1 else 0
def twice(keys: Set[Key]): Pos = if count(keys) > 0 then { ticks += 1; count(keys) } else 1 // error
def nested(keys: Set[(Key, Int)], key: (Key, Int) with keys(key)): Int = 0 // error
def atoms(ages: Map[String, Int], name: String with ages.contains(name)): Int = ages(name)
