//! Decimal numbers of any size, with the rounding and the scales that `BigDecimal` specifies.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::control::{Eval, arithmetic_error, uncovered};

/// `unscaled × 10^-scale`.
#[derive(Clone, PartialEq)]
pub struct Decimal {
    pub unscaled: BigInt,
    pub scale: i64,
}

/// In the order of `RoundingMode`.
#[derive(Clone, Copy, PartialEq)]
pub enum Rounding {
    Up,
    Down,
    Ceiling,
    Floor,
    HalfUp,
    HalfDown,
    HalfEven,
    Unnecessary,
}

/// A precision of 0 is unlimited.
#[derive(Clone, Copy, PartialEq)]
pub struct Context {
    pub precision: i64,
    pub rounding: Rounding,
}

/// Larger powers of ten take too long to be worth computing.
const LARGEST_EXPONENT: i64 = 1_000_000;

fn times_power_of_ten(value: &BigInt, exponent: i64) -> Eval<BigInt> {
    match exponent {
        _ if value.is_zero() || exponent <= 0 => Ok(value.clone()),
        ..LARGEST_EXPONENT => Ok(value * BigInt::from(10).pow(exponent as u32)),
        _ => uncovered(),
    }
}

impl Rounding {
    fn divide(self, dividend: &BigInt, divisor: &BigInt) -> Eval<BigInt> {
        let (quotient, remainder) = dividend.div_rem(divisor);
        let is_negative = dividend.is_negative() != divisor.is_negative();
        let half = (remainder.magnitude() << 1u8).cmp(divisor.magnitude());
        let goes_outward = match self {
            _ if remainder.is_zero() => false,
            Rounding::Unnecessary => return arithmetic_error("Rounding necessary"),
            Rounding::Up => true,
            Rounding::Down => false,
            Rounding::Ceiling => !is_negative,
            Rounding::Floor => is_negative,
            Rounding::HalfUp => half.is_ge(),
            Rounding::HalfDown => half.is_gt(),
            Rounding::HalfEven => half.is_gt() || (half.is_eq() && quotient.is_odd()),
        };
        Ok(quotient + i32::from(goes_outward) * if is_negative { -1 } else { 1 })
    }
}

impl Context {
    pub const UNLIMITED: Context = Context { precision: 0, rounding: Rounding::HalfUp };
}

impl Decimal {
    pub fn new(unscaled: impl Into<BigInt>, scale: i64) -> Decimal {
        Decimal { unscaled: unscaled.into(), scale }
    }

    pub fn parse(text: &str) -> Option<Decimal> {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = Some(format!("{whole}{fraction}")).filter(|it| it.bytes().all(|it| it.is_ascii_digit()))?;
        let magnitude: BigInt = digits.parse().ok()?;
        let scale = fraction.len() as i64 - i64::from(exponent.parse::<i32>().ok()?);
        Some(Decimal::new(if mantissa.starts_with('-') { -magnitude } else { magnitude }, scale))
    }

    /// The value of a finite number's bits.
    pub fn exactly(value: f64) -> Decimal {
        let (mantissa, exponent, sign) = num_traits::Float::integer_decode(value);
        let (mantissa, power) = (BigInt::from(mantissa) * sign, u32::from(exponent.unsigned_abs()));
        match exponent {
            0.. => Decimal::new(mantissa << power, 0),
            _ => Decimal::new(mantissa * BigInt::from(5).pow(power), power.into()).stripped(0),
        }
    }

    pub fn digits(&self) -> String {
        self.unscaled.magnitude().to_string()
    }

    pub fn precision(&self) -> i64 {
        self.digits().len() as i64
    }

    /// The exponent of scientific notation.
    pub fn exponent(&self) -> i64 {
        self.precision() - 1 - self.scale
    }

    /// Without trailing zeroes, as far as the scale stays at least `least`.
    pub fn stripped(mut self, least: i64) -> Decimal {
        if self.unscaled.is_zero() {
            self.scale = self.scale.min(least);
        }
        while self.scale > least && (&self.unscaled % 10u8).is_zero() {
            self = Decimal::new(self.unscaled / 10, self.scale - 1);
        }
        self
    }

    pub fn with_scale(&self, scale: i64, rounding: Rounding) -> Eval<Decimal> {
        self.divide_to_scale(&Decimal::new(1, 0), scale, rounding)
    }

    pub fn rounded(self, context: Context) -> Eval<Decimal> {
        match self.precision() - context.precision {
            excess @ 1.. if context.precision > 0 => {
                self.with_scale(self.scale - excess, context.rounding)?.rounded(context)
            }
            _ => Ok(self),
        }
    }

    pub fn negated(&self) -> Decimal {
        Decimal::new(-&self.unscaled, self.scale)
    }

    pub fn plus(&self, other: &Decimal) -> Eval<Decimal> {
        let scale = self.scale.max(other.scale);
        let widened = |it: &Decimal| times_power_of_ten(&it.unscaled, scale - it.scale);
        Ok(Decimal::new(widened(self)? + widened(other)?, scale))
    }

    pub fn times(&self, other: &Decimal) -> Decimal {
        Decimal::new(&self.unscaled * &other.unscaled, self.scale + other.scale)
    }

    pub fn compare(&self, other: &Decimal) -> Eval<Ordering> {
        Ok(self.plus(&other.negated())?.unscaled.cmp(&BigInt::ZERO))
    }

    fn check_divisor(&self, divisor: &Decimal) -> Eval<()> {
        match (self.unscaled.is_zero(), divisor.unscaled.is_zero()) {
            (true, true) => arithmetic_error("Division undefined"),
            (false, true) => arithmetic_error("Division by zero"),
            _ => Ok(()),
        }
    }

    pub fn divide_to_scale(&self, divisor: &Decimal, scale: i64, rounding: Rounding) -> Eval<Decimal> {
        if divisor.unscaled.is_zero() {
            return arithmetic_error("/ by zero");
        }
        let shift = scale + divisor.scale - self.scale;
        let (dividend, divisor) =
            (times_power_of_ten(&self.unscaled, shift)?, times_power_of_ten(&divisor.unscaled, -shift)?);
        Ok(Decimal::new(rounding.divide(&dividend, &divisor)?, scale))
    }

    /// An exact quotient has the scale nearest to the difference of the scales.
    pub fn divide(&self, divisor: &Decimal, context: Context) -> Eval<Decimal> {
        self.check_divisor(divisor)?;
        let preferred = self.scale - divisor.scale;
        let precision =
            if context.precision > 0 { context.precision } else { self.precision() + 4 * divisor.precision() };
        let scale = precision + 1 - self.exponent() + divisor.exponent();
        let truncated = self.divide_to_scale(divisor, scale, Rounding::Down)?;
        if truncated.times(divisor).compare(self)?.is_eq() {
            let exact = if self.unscaled.is_zero() { Decimal::new(0, preferred) } else { truncated };
            return Ok(exact.rounded(context)?.stripped(preferred));
        } else if context.precision == 0 {
            return arithmetic_error("Non-terminating decimal expansion; no exact representable decimal result.");
        }
        // One more digit stands for all that was cut off.
        Decimal::new(&truncated.unscaled * 10 + truncated.unscaled.signum(), scale + 1).rounded(context)
    }

    pub fn divide_to_integer(&self, divisor: &Decimal, context: Context) -> Eval<Decimal> {
        self.check_divisor(divisor)?;
        let (whole, preferred) = (self.divide_to_scale(divisor, 0, Rounding::Down)?, self.scale - divisor.scale);
        let quotient =
            if preferred > 0 { whole.with_scale(preferred, Rounding::Down)? } else { whole.stripped(preferred) };
        quotient
            .rounded(Context { rounding: Rounding::Unnecessary, ..context })
            .or_else(|_| arithmetic_error("Division impossible"))
    }

    /// The algorithm of ANSI X3.274, which rounds after each multiplication.
    pub fn power(&self, exponent: i32, context: Context) -> Eval<Decimal> {
        let magnitude = exponent.unsigned_abs();
        if magnitude > 999_999_999 || (exponent < 0 && context.precision == 0) {
            return arithmetic_error("Invalid operation");
        }
        let guard_digits = if context.precision > 0 { magnitude.to_string().len() as i64 + 1 } else { 0 };
        let working = Context { precision: context.precision + guard_digits, ..context };
        let mut result = Decimal::new(1, 0);
        for bit in (0..u32::BITS - magnitude.leading_zeros()).rev() {
            result = result.times(&result).rounded(working)?;
            if magnitude >> bit & 1 == 1 {
                result = result.times(self).rounded(working)?;
            }
        }
        if exponent < 0 { Decimal::new(1, 0).divide(&result, working)? } else { result }.rounded(context)
    }

    pub fn to_integer(&self) -> Eval<BigInt> {
        Ok(self.with_scale(0, Rounding::Down)?.unscaled)
    }

    pub fn to_floating<T: std::str::FromStr>(&self) -> T {
        format!("{}e{}", self.unscaled, -self.scale).parse().ok().expect("digits and an exponent are a number")
    }

    fn sign(&self) -> &'static str {
        if self.unscaled.is_negative() { "-" } else { "" }
    }

    pub fn plain(&self) -> Eval<String> {
        if self.scale <= 0 {
            return Ok(self.to_integer()?.to_string());
        } else if self.scale > LARGEST_EXPONENT {
            return uncovered();
        }
        let digits = "0".repeat((self.scale + 1 - self.precision()).max(0) as usize) + &self.digits();
        let (whole, fraction) = digits.split_at(digits.len() - self.scale as usize);
        Ok(format!("{}{whole}.{fraction}", self.sign()))
    }

    /// `BigDecimal.toString`.
    pub fn show(&self) -> Eval<String> {
        if self.scale >= 0 && self.exponent() >= -6 {
            return self.plain();
        }
        let mantissa = Decimal::new(self.unscaled.clone(), self.precision() - 1).plain()?;
        Ok(format!("{mantissa}E{:+}", self.exponent()))
    }
}
