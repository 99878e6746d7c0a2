package scala

package object collection:
  /** The top of the type constructors: `SeqOps[A, AnyConstr, Any]` is any sequence of `A`. */
  type AnyConstr[X] = Any

  // The names of Scala 2.12, which Scala 3 still accepts.
  type Traversable[+X] = scala.collection.Iterable[X]
  type TraversableOnce[+X] = scala.collection.IterableOnce[X]
  type SeqLike[A, T] = scala.collection.SeqOps[A, scala.collection.Seq, T]
  type GenTraversableOnce[+X] = scala.collection.IterableOnce[X]
  type GenTraversable[+X] = scala.collection.Iterable[X]
  type GenIterable[+X] = scala.collection.Iterable[X]
  type GenSeq[+X] = scala.collection.Seq[X]
  type GenSet[X] = scala.collection.Set[X]
  type GenMap[K, +V] = scala.collection.Map[K, V]
  lazy val JavaConverters: scala.jdk.CollectionConverters.type = scala.jdk.CollectionConverters
