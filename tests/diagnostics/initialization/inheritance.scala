// Parents are initialized first.
type Count = {n: Int with n > 0}

trait Table:
  def rows: Count
  val cached: Count = rows // error

class ByField extends Table:
  val rows: Count = 3

trait Sheet:
  def rows: Count
  val cached: Count = rows

class ByParameter(val rows: Count) extends Sheet
class ByLazyVal extends Sheet:
  lazy val rows: Count = 3

class Base:
  val rows: Count = 1
  val copy: Count = rows // error

class Overrides extends Base:
  override val rows: Count = 2

abstract class Early:
  def rows: Count
  val cached: Count = rows // error

trait Sized(val rows: Count)
class Mixed extends Early, Sized(3)
