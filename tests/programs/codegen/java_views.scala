// jvm only: uses the JDK's enum sets and serialization
import java.io.*

enum Suit extends Enum[Suit]:
  case Clubs, Hearts

case object Empty

def copied(value: AnyRef): AnyRef =
  val bytes = ByteArrayOutputStream()
  ObjectOutputStream(bytes).writeObject(value)
  ObjectInputStream(ByteArrayInputStream(bytes.toByteArray)).readObject()

@main def javaViews() =
  println(java.util.EnumSet.allOf(classOf[Suit]))
  println(java.util.Arrays.asList(Array(1, 2)*).toString + java.util.Arrays.asList(List(0.5)*))
  println(List(copied(Empty) eq Empty, copied(Suit.Hearts) eq Suit.Hearts, copied(Some(1 -> "a")) == Some((1, "a"))))
  println(copied(List(1, 2)) match { case List(a, b) => s"$a$b" })
