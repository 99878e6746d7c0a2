package scala.annotation

/** The parent of all annotations. */
abstract class Annotation

trait StaticAnnotation extends Annotation
trait ConstantAnnotation extends StaticAnnotation
trait RefiningAnnotation extends StaticAnnotation
trait TypeConstraint extends Annotation

/** Makes it an error for a recursive call of the method not to be a tail call. */
final class tailrec extends StaticAnnotation

/** The name that a definition has in its class file. */
final class targetName(name: String) extends StaticAnnotation

/** Vouches that a method has no effects, so that predicates may call it. `refc audit` lists each use. */
final class pure extends StaticAnnotation

final class implicitNotFound(msg: String) extends StaticAnnotation
final class implicitAmbiguous(msg: String) extends StaticAnnotation
final class switch extends StaticAnnotation
class nowarn(value: String = "") extends StaticAnnotation
class unused(message: String = "") extends StaticAnnotation
final class constructorOnly extends StaticAnnotation
final class threadUnsafe extends StaticAnnotation
final class publicInBinary extends StaticAnnotation
final class experimental(message: String = "") extends StaticAnnotation
final class showAsInfix(enabled: Boolean = true) extends StaticAnnotation
final class unspecialized extends StaticAnnotation
final class strictfp extends StaticAnnotation

/** Accepted on the members of a companion object, which Java reaches through static forwarders anyway. */
final class static extends StaticAnnotation
