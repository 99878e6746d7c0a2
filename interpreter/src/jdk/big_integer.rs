//! `BigInteger`.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::number_text::{in_radix, number_format_error};
use super::{Table, initialize, int_or, polynomial_hash, state, string};
use crate::control::{Eval, arithmetic_error, ok};
use crate::machine::Machine;
use crate::value::Value;

/// As the bases of Miller and Rabin's test, these decide every number below 3 × 10^24.
const WITNESSES: [u8; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];

pub const BIG_INTEGER: Table = &[
    ("<init>(String,..)", |_, a| initialize(&a[0], parse(&a[1].text()?, int_or(a, 2, 10)?)?)),
    ("<init>(byte[])", |_, a| match string::bytes(&a[1..])? {
        bytes if bytes.is_empty() => number_format_error("Zero length BigInteger"),
        bytes => initialize(&a[0], BigInt::from_signed_bytes_be(&bytes)),
    }),
    ("<init>(int,byte[])", |_, a| {
        initialize(&a[0], BigInt::from_bytes_be(Sign::Plus, &string::bytes(&a[2..])?) * a[1].int()?.signum())
    }),
    ("<init>(int,Random)", random_bits),
    ("valueOf(_)", |m, a| new(m, a[0].long()?)),
    ("ZERO", |m, _| new(m, 0)),
    ("ONE", |m, _| new(m, 1)),
    ("TWO", |m, _| new(m, 2)),
    ("TEN", |m, _| new(m, 10)),
    ("add(_)", |m, a| new(m, integer(&a[0])? + integer(&a[1])?)),
    ("subtract(_)", |m, a| new(m, integer(&a[0])? - integer(&a[1])?)),
    ("multiply(_)", |m, a| new(m, integer(&a[0])? * integer(&a[1])?)),
    ("divide(_)", |m, a| new(m, integer(&a[0])? / divisor(&a[1])?)),
    ("remainder(_)", |m, a| new(m, integer(&a[0])? % divisor(&a[1])?)),
    ("divideAndRemainder(_)", |m, a| {
        let (quotient, remainder) = integer(&a[0])?.div_rem(&divisor(&a[1])?);
        let (class, items) = (m.class_of(&a[0])?, vec![new(m, quotient)?, new(m, remainder)?]);
        Ok(m.array_of(class, items))
    }),
    ("mod(_)", |m, a| new(m, integer(&a[0])?.mod_floor(&modulus(&a[1])?))),
    ("modInverse(_)", |m, a| new(m, inverse(&integer(&a[0])?, &modulus(&a[1])?)?)),
    ("modPow(_,_)", |m, a| {
        let (base, exponent, modulus) = (integer(&a[0])?, integer(&a[1])?, modulus(&a[2])?);
        m.spend(exponent.bits().saturating_mul(modulus.bits()) / 64)?;
        let base = if exponent.is_negative() { inverse(&base, &modulus)? } else { base };
        new(m, base.modpow(&exponent.abs(), &modulus))
    }),
    ("pow(_)", |m, a| {
        let (base, Ok(exponent)) = (integer(&a[0])?, u32::try_from(a[1].int()?)) else {
            return arithmetic_error("Negative exponent");
        };
        m.reserve(base.bits().saturating_sub(1) * u64::from(exponent))?;
        new(m, base.pow(exponent))
    }),
    ("sqrt()", |m, a| match integer(&a[0])? {
        negative if negative.is_negative() => arithmetic_error("Negative BigInteger"),
        value => new(m, value.sqrt()),
    }),
    ("gcd(_)", |m, a| new(m, integer(&a[0])?.gcd(&integer(&a[1])?))),
    ("negate()", |m, a| new(m, -integer(&a[0])?)),
    ("abs()", |m, a| new(m, integer(&a[0])?.abs())),
    ("min(_)", |m, a| new(m, integer(&a[0])?.min(integer(&a[1])?))),
    ("max(_)", |m, a| new(m, integer(&a[0])?.max(integer(&a[1])?))),
    ("and(_)", |m, a| new(m, integer(&a[0])? & integer(&a[1])?)),
    ("andNot(_)", |m, a| new(m, integer(&a[0])? & !integer(&a[1])?)),
    ("or(_)", |m, a| new(m, integer(&a[0])? | integer(&a[1])?)),
    ("xor(_)", |m, a| new(m, integer(&a[0])? ^ integer(&a[1])?)),
    ("not()", |m, a| new(m, !integer(&a[0])?)),
    ("shiftLeft(_)", |m, a| shift(m, &a[0], a[1].long()?)),
    ("shiftRight(_)", |m, a| shift(m, &a[0], -a[1].long()?)),
    ("testBit(_)", |_, a| ok(integer(&a[0])?.bit(bit(&a[1])?))),
    ("setBit(_)", |m, a| change_bit(m, a, |_| true)),
    ("clearBit(_)", |m, a| change_bit(m, a, |_| false)),
    ("flipBit(_)", |m, a| change_bit(m, a, |old| !old)),
    ("getLowestSetBit()", |_, a| ok(integer(&a[0])?.trailing_zeros().map_or(-1, |it| it as i32))),
    ("bitLength()", |_, a| ok(without_sign(&a[0])?.bits() as i32)),
    ("bitCount()", |_, a| ok(without_sign(&a[0])?.magnitude().count_ones() as i32)),
    ("isProbablePrime(_)", |m, a| ok(a[1].int()? <= 0 || is_prime(m, &integer(&a[0])?.abs())?)),
    ("nextProbablePrime()", |m, a| {
        let start = integer(&a[0])?;
        if start.is_negative() {
            return arithmetic_error(&format!("start < 0: {start}"));
        }
        let mut candidate = start + 1;
        while !is_prime(m, &candidate)? {
            candidate += 1;
        }
        new(m, candidate)
    }),
    ("signum()", |_, a| ok(state::<BigInt>(&a[0])?.cmp(&BigInt::ZERO))),
    ("compareTo(_)", |_, a| ok(integer(&a[0])?.cmp(&integer(&a[1])?))),
    ("equals(_)", |m, a| ok(m.is_a(&a[1], "java.math.BigInteger")? && integer(&a[0])? == integer(&a[1])?)),
    ("hashCode()", |_, a| ok(hash(&integer(&a[0])?))),
    ("intValue()", |_, a| ok(low_bits(&integer(&a[0])?) as i32)),
    ("longValue()", |_, a| ok(low_bits(&integer(&a[0])?))),
    ("intValueExact()", |_, a| {
        integer(&a[0])?.to_i32().map_or_else(|| arithmetic_error("BigInteger out of int range"), ok)
    }),
    ("longValueExact()", |_, a| {
        integer(&a[0])?.to_i64().map_or_else(|| arithmetic_error("BigInteger out of long range"), ok)
    }),
    ("floatValue()", |_, a| ok(integer(&a[0])?.to_f32())),
    ("doubleValue()", |_, a| ok(integer(&a[0])?.to_f64())),
    ("toByteArray()", |m, a| Ok(m.bytes(&integer(&a[0])?.to_signed_bytes_be()))),
    ("toString(..)", |_, a| ok(in_radix(&integer(&a[0])?, int_or(a, 1, 10)?))),
];

pub fn integer(value: &Value) -> Eval<BigInt> {
    Ok(state::<BigInt>(value)?.clone())
}

pub fn new(m: &mut Machine, value: impl Into<BigInt>) -> Eval {
    let value: BigInt = value.into();
    m.reserve(value.bits() / 4)?;
    m.instance("java.math.BigInteger", value)
}

/// The low 64 bits of the two's complement.
pub fn low_bits(value: &BigInt) -> i64 {
    let low = value.iter_u64_digits().next().unwrap_or(0) as i64;
    if value.is_negative() { low.wrapping_neg() } else { low }
}

pub fn hash(value: &BigInt) -> i32 {
    let hash = polynomial_hash(0, value.iter_u32_digits().rev().map(|it| it as i32));
    if value.is_negative() { hash.wrapping_neg() } else { hash }
}

fn parse(text: &str, radix: i32) -> Eval<BigInt> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    if !(2..=36).contains(&radix) {
        return number_format_error("Radix out of range");
    } else if digits.is_empty() {
        return number_format_error("Zero length BigInteger");
    }
    let value =
        BigInt::parse_bytes(text.as_bytes(), radix as u32).filter(|_| digits.chars().all(char::is_alphanumeric));
    value.map_or_else(|| number_format_error(format!("For input string: \"{digits}\"")), Ok)
}

fn random_bits(m: &mut Machine, a: &[Value]) -> Eval {
    let Ok(bits) = u32::try_from(a[1].int()?) else {
        return crate::control::illegal_argument("numBits must be non-negative");
    };
    m.reserve(bits.into())?;
    let bytes = m.bytes(&vec![0; bits.div_ceil(8) as usize]);
    m.send(&a[2], "nextBytes(_)", std::slice::from_ref(&bytes))?;
    initialize(&a[0], BigInt::from_bytes_be(Sign::Plus, &string::bytes(&[bytes])?) % (BigInt::one() << bits))
}

fn divisor(value: &Value) -> Eval<BigInt> {
    Some(integer(value)?).filter(|it| !it.is_zero()).map_or_else(|| arithmetic_error("BigInteger divide by zero"), Ok)
}

fn modulus(value: &Value) -> Eval<BigInt> {
    Some(integer(value)?)
        .filter(BigInt::is_positive)
        .map_or_else(|| arithmetic_error("BigInteger: modulus not positive"), Ok)
}

fn inverse(value: &BigInt, modulus: &BigInt) -> Eval<BigInt> {
    value.modinv(modulus).map_or_else(|| arithmetic_error("BigInteger not invertible."), Ok)
}

fn shift(m: &mut Machine, value: &Value, left: i64) -> Eval {
    let value = integer(value)?;
    m.reserve(if value.is_zero() { 0 } else { left.max(0) as u64 / 4 })?;
    new(m, if left >= 0 { value << left } else { value >> -left })
}

fn bit(index: &Value) -> Eval<u64> {
    u64::try_from(index.int()?).or_else(|_| arithmetic_error("Negative bit address"))
}

fn change_bit(m: &mut Machine, a: &[Value], change: fn(bool) -> bool) -> Eval {
    let (mut value, index) = (integer(&a[0])?, bit(&a[1])?);
    m.reserve(index / 4)?;
    value.set_bit(index, change(value.bit(index)));
    new(m, value)
}

/// The bits that differ from the sign bit.
fn without_sign(value: &Value) -> Eval<BigInt> {
    integer(value).map(|it| if it.is_negative() { !it } else { it })
}

fn is_prime(m: &mut Machine, number: &BigInt) -> Eval<bool> {
    m.doubt_unless(number.bits() <= 80)?;
    if let Some(&factor) = WITNESSES.iter().find(|&&it| (number % it).is_zero()) {
        return Ok(*number == factor.into());
    } else if *number <= BigInt::one() {
        return Ok(false);
    }
    let previous: BigInt = number - 1;
    let twos = previous.trailing_zeros().unwrap_or(0);
    Ok(WITNESSES.iter().all(|&witness| {
        let first = BigInt::from(witness).modpow(&(&previous >> twos), number);
        let squares = std::iter::successors(Some(first.clone()), |it| Some(it * it % number));
        first.is_one() || squares.take(twos as usize).any(|it| it == previous)
    }))
}
