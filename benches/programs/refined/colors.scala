type Channel = {c: Int with 0 <= c && c <= 255}
type Weight = {w: Int with 0 <= w && w <= 100}

final case class Color(red: Channel, green: Channel, blue: Channel):
  def inverted: Color = Color(255 - red, 255 - green, 255 - blue)
  def gray: Channel = (red + green + blue) / 3
  def packed: Int = red << 16 | green << 8 | blue
  def escape: String = s"38;2;$red;$green;${blue}m"

object Color:
  val black: Color = Color(0, 0, 0)
  val orange: Color = Color(255, 165, 0)

  def unpack(bits: Int): Color = Color(bits >> 16 & 255, bits >> 8 & 255, bits & 255)

  def parse(text: String): Option[Color] =
    if text.length == 7 && text.startsWith("#") then Some(unpack(Integer.parseInt(text.drop(1), 16))) else None

def clamp(value: Int): Channel =
  if value < 0 then 0 else if value > 255 then 255 else value

def mix(from: Channel, to: Channel, weight: Weight): Channel =
  clamp(from + (to - from) * weight / 100)

def blend(from: Color, to: Color, weight: Weight): Color =
  Color(mix(from.red, to.red, weight), mix(from.green, to.green, weight), mix(from.blue, to.blue, weight))

def gradient(from: Color, to: Color): List[Color] =
  List[Weight](0, 25, 50, 75, 100).map(weight => blend(from, to, weight))

@main def run(): Unit =
  val teal = Color.parse("#008080").getOrElse(Color.black)
  for color <- gradient(Color.orange, teal.inverted) do println(s"${color.escape} ${color.gray} ${color.packed}")
