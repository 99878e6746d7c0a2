package scala

/** A class whose `equals` asks the other side for consent, so that equality stays symmetric under subclassing. */
trait Equals extends Any:
  def canEqual(that: Any): Boolean
