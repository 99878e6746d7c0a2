//! `BigDecimal`, `MathContext` and `RoundingMode`.

use num_bigint::BigInt;
use num_traits::Signed;

use super::big_integer::{self, low_bits};
use super::decimal::{Context, Decimal, Rounding};
use super::number_text::{number_format_error, show_floating};
use super::{Table, enums, initialize, state};
use crate::control::{Eval, arithmetic_error, illegal_argument, ok};
use crate::machine::Machine;
use crate::value::Value;

const MODES: [(Rounding, &str); 8] = [
    (Rounding::Up, "UP"),
    (Rounding::Down, "DOWN"),
    (Rounding::Ceiling, "CEILING"),
    (Rounding::Floor, "FLOOR"),
    (Rounding::HalfUp, "HALF_UP"),
    (Rounding::HalfDown, "HALF_DOWN"),
    (Rounding::HalfEven, "HALF_EVEN"),
    (Rounding::Unnecessary, "UNNECESSARY"),
];

pub const ROUNDING_MODE: Table = &[("valueOf(int)", |m, a| mode_constant(m, rounding(&a[0])?))];

pub const MATH_CONTEXT: Table = &[
    ("<init>(int,..)", |_, a| match a[1].int()? {
        ..0 => illegal_argument("Digits < 0"),
        digits => initialize(
            &a[0],
            Context { precision: digits.into(), rounding: a.get(2).map_or(Ok(Rounding::HalfUp), rounding)? },
        ),
    }),
    ("UNLIMITED", |m, _| m.instance("java.math.MathContext", Context::UNLIMITED)),
    ("DECIMAL32", |m, _| ieee_context(m, 7)),
    ("DECIMAL64", |m, _| ieee_context(m, 16)),
    ("DECIMAL128", |m, _| ieee_context(m, 34)),
    ("getPrecision()", |_, a| ok(context(a, 0)?.precision as i32)),
    ("getRoundingMode()", |m, a| mode_constant(m, context(a, 0)?.rounding)),
    ("equals(_)", |m, a| ok(m.is_a(&a[1], "java.math.MathContext")? && context(a, 0)? == context(a, 1)?)),
    ("toString()", |_, a| {
        context(a, 0)
            .map(|it| format!("precision={} roundingMode={}", it.precision, MODES[it.rounding as usize].1).into())
    }),
];

pub const BIG_DECIMAL: Table = &[
    ("<init>(BigInteger,int,..)", |_, a| {
        initialize(&a[0], Decimal::new(big_integer::integer(&a[1])?, a[2].long()?).rounded(context(a, 3)?)?)
    }),
    ("<init>(_) <init>(_,MathContext)", |_, a| initialize(&a[0], converted(&a[1])?.rounded(context(a, 2)?)?)),
    ("valueOf(double)", |m, a| m.string_of(&a[0]).and_then(|text| new(m, converted(&Value::String(text))?))),
    ("valueOf(..)", |m, a| new(m, Decimal::new(a[0].long()?, a.get(1).map_or(Ok(0), Value::long)?))),
    ("ZERO", |m, _| new(m, Decimal::new(0, 0))),
    ("ONE", |m, _| new(m, Decimal::new(1, 0))),
    ("TEN", |m, _| new(m, Decimal::new(10, 0))),
    ("add(..)", |m, a| new(m, decimal(&a[0])?.plus(&decimal(&a[1])?)?.rounded(context(a, 2)?)?)),
    ("subtract(..)", |m, a| new(m, decimal(&a[0])?.plus(&decimal(&a[1])?.negated())?.rounded(context(a, 2)?)?)),
    ("multiply(..)", |m, a| new(m, decimal(&a[0])?.times(&decimal(&a[1])?).rounded(context(a, 2)?)?)),
    ("divide(_) divide(_,MathContext)", |m, a| new(m, decimal(&a[0])?.divide(&decimal(&a[1])?, context(a, 2)?)?)),
    ("divide(..)", |m, a| {
        let dividend = decimal(&a[0])?;
        let scale = if a.len() == 4 { a[2].long()? } else { dividend.scale };
        new(m, dividend.divide_to_scale(&decimal(&a[1])?, scale, rounding(&a[a.len() - 1])?)?)
    }),
    ("divideToIntegralValue(..)", |m, a| new(m, decimal(&a[0])?.divide_to_integer(&decimal(&a[1])?, context(a, 2)?)?)),
    ("remainder(..)", |m, a| {
        let (dividend, divisor) = (decimal(&a[0])?, decimal(&a[1])?);
        new(m, dividend.plus(&dividend.divide_to_integer(&divisor, context(a, 2)?)?.times(&divisor).negated())?)
    }),
    ("pow(..)", |m, a| {
        m.reserve(a[1].long()?.unsigned_abs() * decimal(&a[0])?.precision() as u64)?;
        new(m, decimal(&a[0])?.power(a[1].int()?, context(a, 2)?)?)
    }),
    ("negate(..)", |m, a| new(m, decimal(&a[0])?.negated().rounded(context(a, 1)?)?)),
    ("abs(..)", |m, a| {
        decimal(&a[0]).and_then(|it| new(m, Decimal::new(it.unscaled.abs(), it.scale).rounded(context(a, 1)?)?))
    }),
    ("round(_) plus(..)", |m, a| new(m, decimal(&a[0])?.rounded(context(a, 1)?)?)),
    ("setScale(..)", |m, a| {
        new(m, decimal(&a[0])?.with_scale(a[1].long()?, a.get(2).map_or(Ok(Rounding::Unnecessary), rounding)?)?)
    }),
    ("movePointLeft(_)", |m, a| move_point(m, &a[0], a[1].long()?)),
    ("movePointRight(_)", |m, a| move_point(m, &a[0], -a[1].long()?)),
    ("stripTrailingZeros()", |m, a| match decimal(&a[0])? {
        zero if zero.unscaled == BigInt::ZERO => new(m, Decimal::new(0, 0)),
        other => new(m, other.stripped(i64::MIN)),
    }),
    ("ulp()", |m, a| new(m, Decimal::new(1, decimal(&a[0])?.scale))),
    ("min(_)", |_, a| ok(&a[usize::from(decimal(&a[0])?.compare(&decimal(&a[1])?)?.is_gt())])),
    ("max(_)", |_, a| ok(&a[usize::from(decimal(&a[0])?.compare(&decimal(&a[1])?)?.is_lt())])),
    ("compareTo(_)", |_, a| ok(decimal(&a[0])?.compare(&decimal(&a[1])?)?)),
    ("equals(_)", |m, a| ok(m.is_a(&a[1], "java.math.BigDecimal")? && decimal(&a[0])? == decimal(&a[1])?)),
    ("hashCode()", |_, a| {
        decimal(&a[0]).map(|it| super::polynomial_hash(big_integer::hash(&it.unscaled), [it.scale as i32]).into())
    }),
    ("signum()", |_, a| ok(decimal(&a[0])?.unscaled.cmp(&BigInt::ZERO))),
    ("scale()", |_, a| ok(decimal(&a[0])?.scale as i32)),
    ("precision()", |_, a| ok(decimal(&a[0])?.precision() as i32)),
    ("unscaledValue()", |m, a| big_integer::new(m, decimal(&a[0])?.unscaled)),
    ("toBigInteger()", |m, a| big_integer::new(m, decimal(&a[0])?.to_integer()?)),
    ("toBigIntegerExact()", |m, a| big_integer::new(m, whole(&a[0])?)),
    ("intValue()", |_, a| ok(low_bits(&decimal(&a[0])?.to_integer()?) as i32)),
    ("longValue()", |_, a| ok(low_bits(&decimal(&a[0])?.to_integer()?))),
    ("intValueExact()", |_, a| i32::try_from(whole(&a[0])?).map_or_else(|_| arithmetic_error("Overflow"), ok)),
    ("longValueExact()", |_, a| i64::try_from(whole(&a[0])?).map_or_else(|_| arithmetic_error("Overflow"), ok)),
    ("floatValue()", |_, a| ok(decimal(&a[0])?.to_floating::<f32>())),
    ("doubleValue()", |_, a| ok(decimal(&a[0])?.to_floating::<f64>())),
    ("toString()", |_, a| ok(decimal(&a[0])?.show()?)),
    ("toPlainString()", |_, a| ok(decimal(&a[0])?.plain()?)),
];

pub fn decimal(value: &Value) -> Eval<Decimal> {
    Ok(state::<Decimal>(value)?.clone())
}

/// The number that `value` prints as; it is finite.
pub fn shortest(value: f64) -> Decimal {
    Decimal::parse(&show_floating(value)).expect("a finite number prints as a decimal")
}

fn new(m: &mut Machine, value: Decimal) -> Eval {
    m.reserve(value.unscaled.bits())?;
    m.instance("java.math.BigDecimal", value)
}

fn converted(value: &Value) -> Eval<Decimal> {
    match *value {
        Value::Double(it) if it.is_finite() => Ok(Decimal::exactly(it)),
        Value::Double(_) => number_format_error("Infinite or NaN"),
        Value::Int(_) | Value::Long(_) => Ok(Decimal::new(value.long()?, 0)),
        Value::String(_) => Decimal::parse(&value.text()?).map_or_else(|| malformed(&value.text()?), Ok),
        _ => Ok(Decimal::new(big_integer::integer(value)?, 0)),
    }
}

fn malformed<T>(text: &str) -> Eval<T> {
    match text.chars().find(|it| !matches!(it, '0'..='9' | '.' | 'e' | 'E' | '+' | '-')) {
        Some(it) => number_format_error(format!(
            "Character {it} is neither a decimal digit number, decimal point, nor \"e\" notation exponential mark."
        )),
        None => crate::control::raise_bare("java.lang.NumberFormatException"),
    }
}

fn whole(value: &Value) -> Eval<BigInt> {
    Ok(decimal(value)?.with_scale(0, Rounding::Unnecessary)?.unscaled)
}

fn move_point(m: &mut Machine, value: &Value, places: i64) -> Eval {
    let Decimal { unscaled, scale } = decimal(value)?;
    new(m, Decimal::new(unscaled, scale + places).with_scale((scale + places).max(0), Rounding::Down)?)
}

/// The context that is the optional argument at `index`.
fn context(a: &[Value], index: usize) -> Eval<Context> {
    a.get(index).map_or(Ok(Context::UNLIMITED), |it| Ok(*state(it)?))
}

fn ieee_context(m: &mut Machine, precision: i64) -> Eval {
    m.instance("java.math.MathContext", Context { precision, rounding: Rounding::HalfEven })
}

/// A `RoundingMode`, or its number.
fn rounding(mode: &Value) -> Eval<Rounding> {
    let ordinal = if let Value::Int(it) = *mode { it } else { enums::ordinal(mode)? };
    MODES.get(ordinal as usize).map_or_else(|| illegal_argument("argument out of range"), |it| Ok(it.0))
}

fn mode_constant(m: &mut Machine, rounding: Rounding) -> Eval {
    m.static_value("java.math.RoundingMode", MODES[rounding as usize].1)
}
