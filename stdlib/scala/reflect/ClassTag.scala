package scala.reflect

/** The erased class of `T`, which is what it takes to make an `Array[T]` or to test for a `T`. */
trait ClassTag[T] extends Equals with Serializable:
  def runtimeClass: Class[?]

  def wrap: ClassTag[Array[T]] = ClassTag[Array[T]](newArray(0).getClass)

  def newArray(length: Int): Array[T] =
    java.lang.reflect.Array.newInstance(runtimeClass, length).asInstanceOf[Array[T]]

  def unapply(x: Any): Option[T] = if runtimeClass.isInstance(x) then Some(x.asInstanceOf[T]) else None

  def canEqual(that: Any): Boolean = that.isInstanceOf[ClassTag[?]]

  override def equals(that: Any): Boolean =
    that.isInstanceOf[ClassTag[?]] && runtimeClass == that.asInstanceOf[ClassTag[Any]].runtimeClass

  override def hashCode(): Int = runtimeClass.hashCode()
  override def toString(): String = ClassTag.describe(runtimeClass)

object ClassTag:
  private final class OfClass[T](val runtimeClass: Class[?]) extends ClassTag[T]

  /** The tag of a type that has a name of its own in Scala, and whose values are `boxed` when seen as `Any`. */
  private final class BuiltIn[T](name: String, val runtimeClass: Class[?], element: Class[?], boxed: Class[?])
      extends ClassTag[T]:
    override def newArray(length: Int): Array[T] =
      java.lang.reflect.Array.newInstance(element, length).asInstanceOf[Array[T]]

    override def unapply(x: Any): Option[T] =
      if boxed != null && boxed.isInstance(x) then Some(x.asInstanceOf[T]) else None

    override def equals(that: Any): Boolean = this eq that.asInstanceOf[AnyRef]
    override def hashCode(): Int = name.hashCode()
    override def toString(): String = name

  private def primitive[T](name: String, cls: Class[?], boxed: Class[?]): ClassTag[T] =
    new BuiltIn[T](name, cls, cls, boxed)

  private def erasedToObject[T](name: String, boxed: Class[?]): ClassTag[T] =
    new BuiltIn[T](name, classOf[Object], classOf[Object], boxed)

  val Byte: ClassTag[Byte] = primitive[Byte]("Byte", classOf[Byte], classOf[java.lang.Byte])
  val Short: ClassTag[Short] = primitive[Short]("Short", classOf[Short], classOf[java.lang.Short])
  val Char: ClassTag[Char] = primitive[Char]("Char", classOf[Char], classOf[java.lang.Character])
  val Int: ClassTag[Int] = primitive[Int]("Int", classOf[Int], classOf[java.lang.Integer])
  val Long: ClassTag[Long] = primitive[Long]("Long", classOf[Long], classOf[java.lang.Long])
  val Float: ClassTag[Float] = primitive[Float]("Float", classOf[Float], classOf[java.lang.Float])
  val Double: ClassTag[Double] = primitive[Double]("Double", classOf[Double], classOf[java.lang.Double])
  val Boolean: ClassTag[Boolean] = primitive[Boolean]("Boolean", classOf[Boolean], classOf[java.lang.Boolean])
  val Unit: ClassTag[Unit] = new BuiltIn[Unit]("Unit", classOf[Unit], boxedUnit, boxedUnit)
  val Any: ClassTag[Any] = erasedToObject[Any]("Any", classOf[Object])
  val AnyVal: ClassTag[AnyVal] = erasedToObject[AnyVal]("AnyVal", classOf[Object])
  val Object: ClassTag[Object] = erasedToObject[Object]("Object", classOf[Object])
  val AnyRef: ClassTag[AnyRef] = Object
  val Nothing: ClassTag[Nothing] = erasedToObject[Nothing]("Nothing", null)
  val Null: ClassTag[Null] = erasedToObject[Null]("Null", null)

  def apply[T](runtimeClass: Class[?]): ClassTag[T] =
    if runtimeClass.isPrimitive() then ofPrimitive(runtimeClass).asInstanceOf[ClassTag[T]]
    else if runtimeClass == classOf[Object] then Object.asInstanceOf[ClassTag[T]]
    else new OfClass[T](runtimeClass)

  def unapply[T](tag: ClassTag[T]): Option[Class[?]] = Some[Class[?]](tag.runtimeClass)

  private def boxedUnit: Class[?] = ().asInstanceOf[AnyRef].getClass

  private def ofPrimitive(cls: Class[?]): AnyRef =
    if cls == classOf[Byte] then Byte
    else if cls == classOf[Short] then Short
    else if cls == classOf[Char] then Char
    else if cls == classOf[Int] then Int
    else if cls == classOf[Long] then Long
    else if cls == classOf[Float] then Float
    else if cls == classOf[Double] then Double
    else if cls == classOf[Boolean] then Boolean
    else Unit

  private def describe(cls: Class[?]): String =
    if cls.isArray() then "Array[" + describe(cls.getComponentType()) + "]"
    else scala.runtime.ScalaRunTime.className(cls)
