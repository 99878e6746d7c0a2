// BigInteger and BigDecimal: signs, bits, scales and rounding.
package bignumbers

import java.math.{BigDecimal as Decimal, BigInteger, MathContext, RoundingMode}

def show(value: => Any): Unit = println(try value catch case e: ArithmeticException => e.getMessage)

@main def bigNumbers(): Unit =
  for n <- List("0", "-1", "255", "-256", "123456789012345678901234567890", "-18446744073709551616").map(new BigInteger(_)) do
    println(s"${n.hashCode} ${n.intValue} ${n.longValue} ${n.doubleValue} ${n.bitLength} ${n.bitCount} ${n.getLowestSetBit} ${n.toString(36)}")
    println(s"${n.shiftRight(3)} ${n.not} ${n.flipBit(70)} ${n.mod(BigInteger.TEN)} ${n.remainder(BigInteger.TEN)} ${n.toByteArray.length}")
  show(BigInt(3).modPow(-5, 1000003)); show(BigInt(4).modInverse(8)); show(BigInteger.ONE.divide(BigInteger.ZERO)); show(BigInt(2).pow(-1))
  println((0 to 60).filter(BigInt(_).isProbablePrime(20)).mkString(" ") + " " + (BigInt(2).pow(89) - 1).isProbablePrime(20))
  val decimals = List("0", "0.00", "1.50", "-2.5", "1E+3", "0.0000001", "12345.678", "7").map(new Decimal(_))
  for d <- decimals do
    println(s"$d ${d.toPlainString} ${d.stripTrailingZeros} ${d.precision} ${d.scale} ${d.hashCode} ${d.toBigInteger} ${d.movePointRight(2)} ${d.round(new MathContext(2))}")
    println(RoundingMode.values.init.map(d.setScale(0, _)).mkString(" "))
    for divisor <- List("3", "0.04", "-2E+2").map(new Decimal(_)) do
      println(s"${d.divide(divisor, MathContext.DECIMAL32)} ${d.divideToIntegralValue(divisor)} ${d.remainder(divisor)} ${d.add(divisor)} ${d.multiply(divisor)}")
      show(d.divide(divisor))
  show(new Decimal(0.1)); show(Decimal.valueOf(0.1)); show(new Decimal("1.5").setScale(0)); show(Decimal.ONE.divide(Decimal.ZERO))
  show(new Decimal("1.07").pow(30, MathContext.DECIMAL64)); show(new Decimal("3").pow(-2, MathContext.DECIMAL32))
  println(MathContext.DECIMAL128)
