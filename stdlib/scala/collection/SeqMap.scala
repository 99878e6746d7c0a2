package scala.collection

/** A map that remembers the order in which its keys were added. */
trait SeqMap[K, +V] extends Map[K, V] with MapOps[K, V, SeqMap, SeqMap[K, V]]:
  override def mapFactory: MapFactory[SeqMap] = SeqMap
  override protected def stringPrefix: String = "SeqMap"

object SeqMap extends MapFactory.Delegate[SeqMap](immutable.SeqMap)
