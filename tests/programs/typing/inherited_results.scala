trait Named:
  def name: String

trait Metric
trait Base extends Metric

trait Dimension:
  def unit: Named & Metric

trait Primary:
  def unit: Base

object Metre extends Named, Base:
  def name: String = "metre"

object Length extends Dimension, Primary:
  def unit = Metre

@main def inherited(): Unit =
  for name ← List(Length.unit).map(unit ⇒ unit.name) do println(name)
