package scala.collection
package mutable

/** A mutable map that remembers the order in which its keys were added. The default is `LinkedHashMap`. */
trait SeqMap[K, V] extends Map[K, V] with collection.SeqMap[K, V] with MapOps[K, V, SeqMap, SeqMap[K, V]]:
  override def mapFactory: MapFactory[SeqMap] = SeqMap

object SeqMap extends MapFactory.Delegate[SeqMap](LinkedHashMap)
