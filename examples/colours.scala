/** Colours packed into an `Int`. The types show that no channel can spill into its neighbour. */
type Channel = {c: Int with 0 <= c && c <= 255}
type Percent = {p: Int with 0 <= p && p <= 100}
type Packed = {c: Int with 0 <= c && c <= 0xffffff}
type HexColour = {s: String with s.matches("#[0-9a-f]{6}")}

def pack(red: Channel, green: Channel, blue: Channel): Packed = red << 16 | green << 8 | blue

def red(colour: Packed): Channel = colour >> 16
def green(colour: Packed): Channel = colour >> 8 & 0xff
def blue(colour: Packed): Channel = colour & 0xff

def dim(channel: Channel, to: Percent): Channel = channel * to / 100

def dimmed(colour: Packed, to: Percent): Packed = pack(dim(red(colour), to), dim(green(colour), to), dim(blue(colour), to))

def parse(text: HexColour): Packed = Integer.parseInt(text.drop(1), 16) & 0xffffff

@main def colours(): Unit =
  // A literal is checked while compiling; text from outside is checked by a pattern.
  println(f"${dimmed(parse("#ff8040"), 50)}%06x")
  for input <- List("#10a0ff", "teal") do
    input match
      case hex: HexColour => println(s"$hex has ${green(parse(hex))} of green")
      case other          => println(s"$other is not a colour")
