package scala.reflect

/** The parent of every enum. */
trait Enum extends Product with Serializable:
  /** The position of this value's case among those of its enum, from 0. */
  def ordinal: Int
