package scala.util.hashing

/** Austin Appleby's MurmurHash3 in its 32-bit form, and the hashes of products and collections built on it. */
object MurmurHash3:
  final val arraySeed = 0x3c074a61
  final val stringSeed = 0xf7ca7fd2
  final val productSeed = 0xcafebabe
  final val symmetricSeed = 0xb592f7ae
  final val traversableSeed = 0xe73a8b15
  // The hash codes of the strings "Seq", "Map", "Set" and "Tuple2".
  final val seqSeed = 83007
  final val mapSeed = 77116
  final val setSeed = 83010
  private final val pairPrefix = -1778623094

  /** Mixes one more word into `hash`. */
  def mix(hash: Int, data: Int): Int = rotate(mixLast(hash, data), 13) * 5 + 0xe6546b64

  /** A cheaper `mix`, for the last word only. */
  def mixLast(hash: Int, data: Int): Int = hash ^ (rotate(data * 0xcc9e2d51, 15) * 0x1b873593)

  def finalizeHash(hash: Int, length: Int): Int = avalanche(hash ^ length)

  private def rotate(word: Int, distance: Int): Int = (word << distance) | (word >>> (32 - distance))

  private def avalanche(hash: Int): Int =
    val first = (hash ^ (hash >>> 16)) * 0x85ebca6b
    val second = (first ^ (first >>> 13)) * 0xc2b2ae35
    second ^ (second >>> 16)

  def productHash(x: Product): Int = productHash(x, productSeed, false)
  def productHash(x: Product, seed: Int): Int = productHash(x, seed, false)
  def caseClassHash(x: Product): Int = productHash(x, productSeed, false)

  def productHash(x: Product, seed: Int, ignorePrefix: Boolean): Int =
    val arity = x.productArity
    if arity == 0 then (if ignorePrefix then seed else x.productPrefix.hashCode())
    else
      var hash = if ignorePrefix then seed else mix(seed, x.productPrefix.hashCode())
      var i = 0
      while i < arity do
        hash = mix(hash, x.productElement(i).##)
        i += 1
      finalizeHash(hash, arity)

  /** The hash of the pair `(x, y)`, without making it. */
  private[scala] def tuple2Hash(x: Any, y: Any): Int =
    finalizeHash(mix(mix(mix(productSeed, pairPrefix), x.##), y.##), 2)

  def stringHash(x: String): Int = stringHash(x, stringSeed)

  def stringHash(x: String, seed: Int): Int =
    val length = x.length()
    var hash = seed
    var i = 1
    while i < length do
      hash = mix(hash, (x.charAt(i - 1) << 16) + x.charAt(i))
      i += 2
    finalizeHash(if i == length then mixLast(hash, x.charAt(i - 1).toInt) else hash, length)

  def bytesHash(data: Array[Byte]): Int = bytesHash(data, arraySeed)

  def bytesHash(data: Array[Byte], seed: Int): Int =
    var hash = seed
    var word = 0
    var i = 0
    while i < data.length do
      word |= (data(i) & 0xff) << (8 * (i % 4))
      i += 1
      if i % 4 == 0 then
        hash = mix(hash, word)
        word = 0
    finalizeHash(mixLast(hash, word), data.length)

  def unorderedHash(xs: IterableOnce[Any]): Int = unorderedHash(xs, traversableSeed)

  def unorderedHash(xs: IterableOnce[Any], seed: Int): Int =
    val elements = xs.iterator
    var sum = 0
    var parity = 0
    var product = 1
    var count = 0
    while elements.hasNext do
      val hash = elements.next().##
      sum += hash
      parity ^= hash
      product *= hash | 1
      count += 1
    finalizeHash(mixLast(mix(mix(seed, sum), parity), product), count)

  def orderedHash(xs: IterableOnce[Any]): Int = orderedHash(xs, symmetricSeed)

  /** Elements whose hashes rise by a constant step hash as by `rangeHash`, so a range needs no traversal. */
  def orderedHash(xs: IterableOnce[Any], seed: Int): Int =
    val elements = xs.iterator
    var hash = seed
    var count = 0
    var first = 0
    var last = 0
    var step = 0
    var evenlySpaced = true
    while elements.hasNext do
      val next = elements.next().##
      if count == 0 then first = next
      else if count == 1 then step = next - last
      else if next - last != step then evenlySpaced = false
      hash = mix(hash, next)
      last = next
      count += 1
    if count >= 2 && evenlySpaced && (step != 0 || count == 2) then rangeHash(first, step, last, seed)
    else finalizeHash(hash, count)

  def rangeHash(start: Int, step: Int, last: Int): Int = rangeHash(start, step, last, seqSeed)
  def rangeHash(start: Int, step: Int, last: Int, seed: Int): Int = avalanche(mix(mix(mix(seed, start), step), last))

  def arrayHash[T](a: Array[T]): Int = arrayHash[T](a, arraySeed)
  def arrayHash[T](a: Array[T], seed: Int): Int = orderedHash(genericWrapArray[T](a), seed)
  def listHash(xs: List[Any], seed: Int): Int = orderedHash(xs, seed)
  def indexedSeqHash(xs: scala.collection.IndexedSeq[Any], seed: Int): Int = orderedHash(xs, seed)
  def seqHash(xs: scala.collection.Seq[Any]): Int = orderedHash(xs, seqSeed)
  def setHash(xs: scala.collection.Set[?]): Int = unorderedHash(xs, setSeed)
  def mapHash(xs: scala.collection.Map[?, ?]): Int = unorderedHash(xs, mapSeed)
