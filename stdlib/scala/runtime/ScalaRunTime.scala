package scala.runtime

import scala.collection.immutable.ArraySeq
import scala.util.hashing.MurmurHash3

/** What the code that the compiler writes calls. */
object ScalaRunTime:
  /** The sequence that a repeated parameter receives. */
  def wrapVarargs[T](xs: Array[T]): ArraySeq[T] = if xs == null then null else ArraySeq.unsafeWrapArray[T](xs)

  def productToString(p: Product): String = joinElements(p, p.productPrefix + "(")
  def productHashCode(p: Product): Int = MurmurHash3.productHash(p)
  def startHash(nameHash: Int): Int = MurmurHash3.mix(MurmurHash3.productSeed, nameHash)
  def mixHash(hash: Int, field: Int): Int = MurmurHash3.mix(hash, field)
  def finishHash(hash: Int, arity: Int): Int = MurmurHash3.finalizeHash(hash, arity)

  /** `opening`, the elements of `p` with commas between them, and a closing parenthesis. */
  def joinElements(p: Product, opening: String): String =
    val text = new java.lang.StringBuilder(opening)
    var i = 0
    while i < p.productArity do
      if i > 0 then text.append(",")
      text.append("" + p.productElement(i))
      i += 1
    text.append(")").toString

  /** The name of a class as source code knows it: without the JVM package that holds this library. */
  def className(cls: Class[?]): String =
    val name = cls.getName()
    if name.startsWith("refc.scala.") then name.substring("refc.".length()) else name

  /** What `Throwable.toString` gives, with the class named as by `className`. */
  def throwableToString(thrown: Throwable): String =
    val message = thrown.getMessage()
    if message == null then className(thrown.getClass) else className(thrown.getClass) + ": " + message

  /** `catch handler`: an exception for which a partial function is not defined passes on. */
  def handle[T](exception: Throwable, handler: Throwable => T): T = handler match
    case partial: PartialFunction[Throwable, T] @unchecked if !partial.isDefinedAt(exception) => throw exception
    case _ => handler(exception)
