package scala.collection

import scala.reflect.ClassTag

/** Builds a `C` from elements of type `A`, of the same kind as a given collection of type `From`. */
trait BuildFrom[-From, -A, +C]:
  def fromSpecific(from: From)(it: IterableOnce[A]): C
  def newBuilder(from: From): mutable.Builder[A, C]

  def toFactory(from: From): Factory[A, C] = new FunctionFactory[A, C](elems => fromSpecific(from)(elems))

object BuildFrom extends BuildFromUnsorted:
  implicit def buildFromString: BuildFrom[String, Char, String] = by[String, Char, String](_ => Factory.stringFactory)

  implicit def buildFromWrappedString: BuildFrom[immutable.WrappedString, Char, immutable.WrappedString] =
    by[immutable.WrappedString, Char, immutable.WrappedString](_ => immutable.WrappedString)

  implicit def buildFromArray[A](implicit tag: ClassTag[A]): BuildFrom[Array[?], A, Array[A]] =
    by[Array[?], A, Array[A]](_ => Factory.arrayFactory[A](using tag))

  implicit def buildFromSortedSetOps[CC[_], A0, A](implicit
      ord: Ordering[A]
  ): BuildFrom[SortedSetOps[A0, CC, Iterable[Any]], A, CC[A]] =
    by[SortedSetOps[A0, CC, Iterable[Any]], A, CC[A]](from =>
      from.sortedIterableFactory.evidenceIterableFactory[A](using ord)
    )

  implicit def buildFromSortedMapOps[CC[_, _], K0, K, V](implicit
      ord: Ordering[K]
  ): BuildFrom[SortedMapOps[K0, Any, CC, Iterable[Any]], (K, V), CC[K, V]] =
    by[SortedMapOps[K0, Any, CC, Iterable[Any]], (K, V), CC[K, V]](from =>
      from.sortedMapFactory.sortedMapFactory[K, V](using ord)
    )

trait BuildFromUnsorted extends BuildFromIterable:
  implicit def buildFromMapOps[CC[_, _] <: Iterable[Any], K0, K, V]
      : BuildFrom[MapOps[K0, Any, CC, Any], (K, V), CC[K, V]] =
    by[MapOps[K0, Any, CC, Any], (K, V), CC[K, V]](from => from.mapFactory.mapFactory[K, V])

trait BuildFromIterable:
  implicit def buildFromIterableOps[CC[_], A]: BuildFrom[IterableOps[Any, CC, Any], A, CC[A]] =
    by[IterableOps[Any, CC, Any], A, CC[A]](from => from.iterableFactory.iterableFactory[A])

  implicit def buildFromIterator[A]: BuildFrom[Iterator[Any], A, Iterator[A]] =
    by[Iterator[Any], A, Iterator[A]](_ => Iterator.iterableFactory[A])

  implicit def fallbackStringCanBuildFrom[A]: BuildFrom[String, A, immutable.IndexedSeq[A]] =
    by[String, A, immutable.IndexedSeq[A]](_ => immutable.IndexedSeq.iterableFactory[A])

  protected final def by[From, A, C](factoryOf: From => Factory[A, C]): BuildFrom[From, A, C] =
    new FunctionBuildFrom[From, A, C](factoryOf)

private[collection] final class FunctionBuildFrom[From, A, C](factoryOf: From => Factory[A, C])
    extends BuildFrom[From, A, C]:
  def fromSpecific(from: From)(it: IterableOnce[A]): C = factoryOf(from).fromSpecific(it)
  def newBuilder(from: From): mutable.Builder[A, C] = factoryOf(from).newBuilder
