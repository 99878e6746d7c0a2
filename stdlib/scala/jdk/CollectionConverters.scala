package scala.jdk

import scala.collection.convert.*
import scala.collection.mutable

/** `asScala` and `asJava`, which wrap a collection without copying it. Converting back returns the original. */
object CollectionConverters:
  implicit class IteratorHasAsScala[A](i: java.util.Iterator[A]):
    def asScala: Iterator[A] = convert[Iterator[A]](i, _.isInstanceOf[Iterator[?]], new ScalaIterator[A](i))

  implicit class EnumerationHasAsScala[A](e: java.util.Enumeration[A]):
    def asScala: Iterator[A] =
      convert[Iterator[A]](e, _.isInstanceOf[Iterator[?]], new ScalaIterator[A](e.asIterator()))

  implicit class IterableHasAsScala[A](i: java.lang.Iterable[A]):
    def asScala: Iterable[A] = convert[Iterable[A]](i, _.isInstanceOf[Iterable[?]], new ScalaIterable[A](i))

  implicit class ListHasAsScala[A](l: java.util.List[A]):
    def asScala: mutable.Buffer[A] =
      convert[mutable.Buffer[A]](l, _.isInstanceOf[mutable.Buffer[?]], new ScalaBuffer[A](l))

  implicit class SetHasAsScala[A](s: java.util.Set[A]):
    def asScala: mutable.Set[A] = convert[mutable.Set[A]](s, _.isInstanceOf[mutable.Set[?]], new ScalaSet[A](s))

  implicit class MapHasAsScala[K, V](m: java.util.Map[K, V]):
    def asScala: mutable.Map[K, V] =
      convert[mutable.Map[K, V]](m, _.isInstanceOf[mutable.Map[?, ?]], new ScalaMap[K, V](m))

  implicit class PropertiesHasAsScala(p: java.util.Properties):
    def asScala: mutable.Map[String, String] =
      new ScalaMap[String, String](p.asInstanceOf[java.util.Map[String, String]])

  implicit class IteratorHasAsJava[A](i: Iterator[A]):
    def asJava: java.util.Iterator[A] =
      convert[java.util.Iterator[A]](i, _.isInstanceOf[java.util.Iterator[?]], new JavaIterator[A](i))

    def asJavaEnumeration: java.util.Enumeration[A] = new JavaIterator[A](i)

  implicit class IterableHasAsJava[A](i: Iterable[A]):
    def asJava: java.lang.Iterable[A] =
      convert[java.lang.Iterable[A]](i, _.isInstanceOf[java.lang.Iterable[?]], new JavaCollection[A](i))

    def asJavaCollection: java.util.Collection[A] =
      convert[java.util.Collection[A]](i, _.isInstanceOf[java.util.Collection[?]], new JavaCollection[A](i))

  implicit class SeqHasAsJava[A](s: scala.collection.Seq[A]):
    def asJava: java.util.List[A] = convert[java.util.List[A]](s, _.isInstanceOf[java.util.List[?]], new JavaList[A](s))

  implicit class SetHasAsJava[A](s: scala.collection.Set[A]):
    def asJava: java.util.Set[A] = convert[java.util.Set[A]](s, _.isInstanceOf[java.util.Set[?]], new JavaSet[A](s))

  implicit class MapHasAsJava[K, V](m: scala.collection.Map[K, V]):
    def asJava: java.util.Map[K, V] =
      convert[java.util.Map[K, V]](m, _.isInstanceOf[java.util.Map[?, ?]], new JavaMap[K, V](m))

  /** What `source` wraps, if that `fits`; otherwise a new `wrapper`. Null stays null. */
  private def convert[T](source: AnyRef, fits: AnyRef => Boolean, wrapper: => T): T = source match
    case null => source.asInstanceOf[T]
    case known: Wrapper if fits(known.wrapped) => known.wrapped.asInstanceOf[T]
    case _ => wrapper
