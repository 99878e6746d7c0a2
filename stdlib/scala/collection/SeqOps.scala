package scala.collection

/** The operations of collections whose elements have positions. */
trait SeqOps[+A, +CC[_], +C] extends IterableOps[A, CC, C]:
  def apply(i: Int): A
  def length: Int

  override def size: Int = length
  override def isEmpty: Boolean = lengthCompare(0) == 0
  override def view: SeqView[A] = SeqView.of[A](this)

  def lengthCompare(len: Int): Int = sizeCompare(len)
  def lengthCompare(that: Iterable[?]): Int = sizeCompare(that)
  final def lengthIs: SizeCompareOps = sizeIs
  def isDefinedAt(idx: Int): Boolean = idx >= 0 && lengthCompare(idx) > 0
  def indices: immutable.Range = immutable.Range(0, length)

  def prepended[B >: A](elem: B): CC[B] = iterableFactory.from[B](Iterator.single[B](elem).concat[B](this))
  def appended[B >: A](elem: B): CC[B] = iterableFactory.from[B](iterator.concat[B](Iterator.single[B](elem)))
  def prependedAll[B >: A](prefix: IterableOnce[B]): CC[B] = iterableFactory.from[B](prefix.iterator.concat[B](this))
  def appendedAll[B >: A](suffix: IterableOnce[B]): CC[B] = iterableFactory.from[B](iterator.concat[B](suffix))
  final def +:[B >: A](elem: B): CC[B] = prepended[B](elem)
  final def :+[B >: A](elem: B): CC[B] = appended[B](elem)
  final def :++[B >: A](suffix: IterableOnce[B]): CC[B] = appendedAll[B](suffix)
  override def ++:[B >: A](prefix: IterableOnce[B]): CC[B] = prependedAll[B](prefix)
  override def concat[B >: A](suffix: IterableOnce[B]): CC[B] = appendedAll[B](suffix)
  def union[B >: A](that: Seq[B]): CC[B] = appendedAll[B](that)

  def padTo[B >: A](len: Int, elem: B): CC[B] = iterableFactory.from[B](iterator.padTo[B](len, elem))

  def patch[B >: A](from: Int, other: IterableOnce[B], replaced: Int): CC[B] =
    iterableFactory.from[B](iterator.patch[B](from, other.iterator, replaced))

  def updated[B >: A](index: Int, elem: B): CC[B] =
    if !isDefinedAt(index) then throw Errors.badIndex(index)
    patch[B](index, Iterator.single[B](elem), 1)

  def reverse: C = fromSpecific(reverseIterator)
  def reverseIterator: Iterator[A] = reversed.iterator
  def reverseMap[B](f: A => B): CC[B] = iterableFactory.from[B](reverseIterator.map[B](f))
  def distinct: C = fromSpecific(iterator.distinct)
  def distinctBy[B](f: A => B): C = fromSpecific(iterator.distinctBy[B](f))

  def sorted[B >: A](implicit ord: Ordering[B]): C =
    val slots = Slots.of(this)
    MergeSort.sort[B](slots, slots.length, ord)
    fromSpecific(new ArrayIterator[A](slots, slots.length))

  def sortWith(lt: (A, A) => Boolean): C = sorted[A](using Ordering.fromLessThan[A](lt))
  def sortBy[B](f: A => B)(implicit ord: Ordering[B]): C = sorted[A](using ord.on[A](f))

  def contains[A1 >: A](elem: A1): Boolean = iterator.contains(elem)
  def findLast(p: A => Boolean): Option[A] = reverseIterator.find(p)

  def indexWhere(p: A => Boolean, from: Int): Int = iterator.indexWhere(p, from)
  def indexWhere(p: A => Boolean): Int = indexWhere(p, 0)
  def indexOf[B >: A](elem: B, from: Int): Int = indexWhere((x: A) => elem == x, from)
  def indexOf[B >: A](elem: B): Int = indexOf[B](elem, 0)

  def lastIndexWhere(p: A => Boolean, end: Int): Int =
    val it = reverseIterator
    var index = length - 1
    while it.hasNext do
      val elem = it.next()
      if index <= end && p(elem) then return index
      index -= 1
    -1

  def lastIndexWhere(p: A => Boolean): Int = lastIndexWhere(p, Int.MaxValue)
  def lastIndexOf[B >: A](elem: B, end: Int = Int.MaxValue): Int = lastIndexWhere((x: A) => elem == x, end)

  def segmentLength(p: A => Boolean, from: Int): Int = iterator.drop(from).takeWhile(p).size
  final def segmentLength(p: A => Boolean): Int = segmentLength(p, 0)
  final def prefixLength(p: A => Boolean): Int = segmentLength(p, 0)

  def sameElements[B >: A](that: IterableOnce[B]): Boolean =
    val known = knownSize
    (known < 0 || that.knownSize < 0 || known == that.knownSize) && iterator.sameElements[B](that)

  def startsWith[B >: A](that: IterableOnce[B], offset: Int = 0): Boolean =
    val own = iterator.drop(offset)
    val wanted = that.iterator
    while wanted.hasNext && own.hasNext do
      if own.next() != wanted.next() then return false
    !wanted.hasNext

  def endsWith[B >: A](that: Iterable[B]): Boolean = iterator.drop(length - that.size).sameElements[B](that)

  def indexOfSlice[B >: A](that: Seq[B], from: Int): Int =
    val start = Math.max(from, 0)
    val found = if lengthCompare(start) < 0 then -1 else SliceSearch.first(iterator.drop(start), that)
    if found < 0 then -1 else start + found

  def indexOfSlice[B >: A](that: Seq[B]): Int = indexOfSlice[B](that, 0)

  def lastIndexOfSlice[B >: A](that: Seq[B], end: Int): Int =
    val lastStart = Math.min(end, length - that.length)
    val candidates = reverseIterator.drop(length - that.length - lastStart)
    val found = if lastStart < 0 then -1 else SliceSearch.first(candidates, that.reverseIterator)
    if found < 0 then -1 else lastStart - found

  def lastIndexOfSlice[B >: A](that: Seq[B]): Int = lastIndexOfSlice[B](that, Int.MaxValue)
  def containsSlice[B >: A](that: Seq[B]): Boolean = indexOfSlice[B](that, 0) >= 0

  def diff[B >: A](that: Seq[B]): C = fromSpecific(iterator.filterNot(Multisets.consumer(that)))
  def intersect[B >: A](that: Seq[B]): C = fromSpecific(iterator.filter(Multisets.consumer(that)))
  def permutations: Iterator[C] = Multisets.permutations[A](this).map[C](elems => fromSpecific(elems))
  def combinations(n: Int): Iterator[C] = Multisets.combinations[A](this, n).map[C](elems => fromSpecific(elems))

  def search[B >: A](elem: B)(implicit ord: Ordering[B]): Searching.SearchResult =
    search[B](elem, 0, Int.MaxValue)(using ord)

  def search[B >: A](elem: B, from: Int, to: Int)(implicit ord: Ordering[B]): Searching.SearchResult =
    var index = Math.max(from, 0)
    val it = iterator.slice(index, to)
    while it.hasNext do
      val order = ord.compare(elem, it.next())
      if order == 0 then return Searching.Found(index)
      if order < 0 then return Searching.InsertionPoint(index)
      index += 1
    Searching.InsertionPoint(index)
