// An object that is being initialized can be named from anywhere.
type Count = {n: Int with n > 0}

object Left:
  val size: Count = Right.size // error

object Right:
  val size: Count = Left.size // error

object Defaults:
  val size: Count = 4

object Settings:
  val size: Count = Defaults.size
  val copy: Count = Reader.size

object Reader:
  def size: Count = Settings.size

object Eager:
  val copy: Count = EagerReader.size
  val size: Count = 4

object EagerReader:
  def size: Count = Eager.size // error
