package scala.collection

import scala.util.hashing.MurmurHash3

/** A map, mutable or not. Maps are equal when they hold the same entries. */
trait Map[K, +V] extends Iterable[(K, V)] with Equals with MapOps[K, V, Map, Map[K, V]]:
  def mapFactory: MapFactory[Map] = Map
  override protected def stringPrefix: String = "Map"

  def canEqual(that: Any): Boolean = true

  override def equals(that: Any): Boolean = that match
    case other: Map[?, ?] =>
      try (this eq other) || other.canEqual(this) && size == other.size && isWithin(other.asInstanceOf[Map[K, Any]])
      catch case _: ClassCastException => false
    case _ => false

  override def hashCode: Int = MurmurHash3.mapHash(this)
  override def toString: String = mkString(className + "(", ", ", ")")

  private def isWithin(other: Map[K, Any]): Boolean =
    forall(entry => entry._2 == other.getOrElse[Any](entry._1, Absent))

object Map extends MapFactory.Delegate[Map](immutable.Map)

abstract class AbstractMap[K, +V] extends AbstractIterable[(K, V)] with Map[K, V]
