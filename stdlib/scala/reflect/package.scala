package scala

package object reflect:
  type Typeable[T] = TypeTest[Any, T]

  def classTag[T](implicit tag: ClassTag[T]): ClassTag[T] = tag
