// jvm only: extends classes of the JDK
import java.util.{AbstractList, ArrayList, Collections, Comparator}

class Squares(n: Int) extends AbstractList[Integer]:
  def get(index: Int): Integer = index * index
  def size: Int = n
  def touch(): Int =
    val bump = new Runnable:
      def run(): Unit = modCount += 1
    bump.run()
    List(1).foreach(_ => modCount += 1)
    modCount

class Trimmed extends ArrayList[String]:
  object Tool:
    def dropFirst(): Unit = removeRange(0, 1)

class Version(val number: Int) extends Comparable[Version], Cloneable:
  def compareTo(that: Version): Int = number - that.number
  override def clone(): Version = super.clone().asInstanceOf[Version]
  override def toString = s"v$number"

@main def javaParents() =
  println(Squares(4).toString + Squares(0).touch())
  val trimmed = Trimmed()
  trimmed.add("a"); trimmed.add("b")
  trimmed.Tool.dropFirst()
  println(trimmed)
  val versions = ArrayList[Version](java.util.List.of(Version(2), Version(1).clone(), Version(3)))
  Collections.sort(versions)
  println(versions)
  val descending: Comparator[Version] = (a, b) => b.compareTo(a)
  versions.sort(descending)
  println(versions)
  println(java.lang.StringBuilder("abc").length + String.format("%d %s", 1, "x"))
