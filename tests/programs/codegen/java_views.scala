// jvm only: uses the JDK's enum sets and serialization
import java.io.*
import java.lang.invoke.{MethodHandles, MethodType}

enum Suit extends Enum[Suit]:
  case Clubs, Hearts

enum Side:
  case Left, Right

case object Empty

@SerialVersionUID(42L) class Versioned extends Serializable

def copied(value: AnyRef): AnyRef =
  val bytes = ByteArrayOutputStream()
  ObjectOutputStream(bytes).writeObject(value)
  ObjectInputStream(ByteArrayInputStream(bytes.toByteArray)).readObject()

@main def javaViews() =
  println(java.util.EnumSet.allOf(classOf[Suit]))
  println(java.util.Arrays.asList(Array(1, 2)*).toString + java.util.Arrays.asList(List(0.5)*))
  println(List(copied(Empty) eq Empty, copied(Suit.Hearts) eq Suit.Hearts, copied(Some(1 -> "a")) == Some((1, "a"))))
  println((copied(Side.Right) eq Side.Right).toString + ObjectStreamClass.lookup(classOf[Versioned]).getSerialVersionUID)
  val repeat = MethodHandles.lookup().findVirtual(classOf[String], "repeat", MethodType.methodType(classOf[String], classOf[Int]))
  println(repeat.invoke("ab", 2))
  println(copied(List(1, 2)) match { case List(a, b) => s"$a$b" })
