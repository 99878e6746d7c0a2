// Boxes, Math and Random: parsing, printing, rounding and overflow.
package numbers

def show(value: => Any): Unit =
  println(try value catch case e: RuntimeException => e.getClass.getSimpleName + ": " + e.getMessage)

@main def numbers(): Unit =
  for d <- List(0.0, -0.0, 1.0, 100.5, 1.0e7, 9999999.0, 0.001, 0.00099, 1.0e-5, 1.0 / 3, 1.0e100, Double.MinPositiveValue, Double.MaxValue, Double.NaN) do
    println(s"$d ${d.toFloat} ${d.toInt} ${d.toLong} ${d.toChar.toInt} ${d.##} ${d.hashCode} ${Math.round(d)}")
  println(List[Any](1, 1L, 1.0f, 1.0, 'a', 97.toByte, -1L, 1L << 40, 2.5f, true, (), null).map(_.##))
  println(List[(Any, Any)]((1, 1L), ('a', 97), (1.0f, 1), (Double.NaN, Double.NaN), (0.0, -0.0), (2, BigInt(2)), ("1", 1)).map(_ == _))
  println(List[(Any, Any)]((1, 1L), (Double.NaN, Double.NaN), (0.0, -0.0)).map(_.equals(_)))
  for text <- List("12", "+7", "-2147483648", "2147483648", "", "-", "1_0", " 1", "٤٢") do show(Integer.parseInt(text).toString.length)
  show(Integer.parseInt("zz", 36)); show(Integer.parseInt("9", 8)); show(java.lang.Byte.parseByte("200"))
  for text <- List("1e3", " 2.5d ", ".5", "5.", "-Infinity", "inf", "", "1.2.3", "1e") do show(java.lang.Double.parseDouble(text))
  println(s"${Integer.toHexString(-1)} ${java.lang.Long.toBinaryString(5)} ${Integer.toString(-255, 16)} ${Integer.toUnsignedString(-1)}")
  println(s"${Integer.highestOneBit(100)} ${Integer.highestOneBit(-1)} ${Integer.reverse(1)} ${Integer.rotateLeft(-2, 33)} ${java.lang.Long.bitCount(-1L)}")
  val least = List(Int.MinValue).head
  val zero = List(0).head
  show(least / -1); show(least % -1); show(least / zero); show(1L % zero); show(least >>> 33); show(1L << 65 + zero); show(-7.5 % 2)
  show(Math.addExact(least, -1)); show(Math.multiplyExact(1L << 62, 2L)); show(Math.toIntExact(1L << 31)); show(Math.abs(least))
  println(s"${Math.floorDiv(-7, 2)} ${Math.floorMod(-7, 2)} ${Math.floorMod(7L, -2L)} ${Math.round(-2.5)} ${Math.rint(2.5)} ${Math.round(0.49999999999999994)}")
  println(s"${Math.max(0.0, -0.0)} ${Math.min(0.0, -0.0)} ${Math.max(1.0, Double.NaN)} ${Math.pow(1, Double.NaN)} ${Math.pow(2, 10)} ${Math.ulp(1.0f)} ${Math.signum(-0.0)}")
  val random = new java.util.Random(42)
  println(s"${random.nextInt()} ${random.nextInt(10)} ${random.nextInt(16)} ${random.nextLong()} ${random.nextDouble()} ${random.nextFloat()}")
  println(s"${random.nextBoolean()} ${random.nextGaussian()} ${random.nextGaussian()}")
  show(random.nextInt(0))
