import java.math.BigInteger

/** Compares `BigInt` with `BigInteger` where its arithmetic leaves `Long`. */
@main def run(): Unit =
  val magnitudes = for bits <- List(0, 31, 32, 62, 63); offset <- -1 to 0 yield
    BigInteger.ONE.shiftLeft(bits).add(BigInteger.valueOf(offset))
  val values = magnitudes ++ magnitudes.map(_.negate)
  var agreed = 0
  def check(actual: BigInt, expected: BigInteger): Unit =
    val measures = (actual.toLong, actual.bitLength, actual.signum)
    val same = actual.bigInteger == expected && actual == BigInt(expected.toString)
    if same && measures == (expected.longValue, expected.bitLength, expected.signum) then agreed += 1
    else println(s"$actual is not $expected")
  for x <- values do
    check(-BigInt(x), x.negate)
    for y <- values do
      val (a, b) = (BigInt(x), BigInt(y))
      check(a + b, x.add(y))
      check(a - b, x.subtract(y))
      check(a * b, x.multiply(y))
      check(a.compare(b), BigInteger.valueOf(x.compareTo(y)))
      if y.signum != 0 then
        check(a / b, x.divide(y))
        check(a % b, x.remainder(y))
  println(agreed)
  try BigInt(1) / 0
  catch case failure: ArithmeticException => println(failure.getMessage)
