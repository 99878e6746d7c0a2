package scala

/** An interned name: two symbols with the same name are the same object. */
final class Symbol private (val name: String) extends Serializable:
  override def hashCode(): Int = name.hashCode()
  override def toString(): String = "Symbol(" + name + ")"

object Symbol:
  private val interned: scala.collection.mutable.HashMap[String, Symbol] =
    scala.collection.mutable.HashMap.empty[String, Symbol]

  def apply(name: String): Symbol = synchronized(interned.getOrElseUpdate(name, new Symbol(name)))
  def unapply(symbol: Symbol): Some[String] = Some(symbol.name)
