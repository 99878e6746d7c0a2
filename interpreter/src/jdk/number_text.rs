//! Numbers from text and as text, as the boxes read and write them.

use std::fmt::LowerExp;
use std::str::FromStr;

use num_bigint::BigInt;

use super::character::digit;
use super::int_or;
use crate::control::{Eval, ok, raise, uncovered};
use crate::value::Value;

pub fn number_format_error<T>(message: impl Into<String>) -> Eval<T> {
    raise("java.lang.NumberFormatException", message)
}

/// The text of an integer, and perhaps its radix.
pub fn parse_integer<T: TryFrom<i128>>(a: &[Value]) -> Eval<T> {
    if a[0].is_null() {
        return number_format_error("Cannot parse null string");
    }
    let (text, radix) = (a[0].text()?, int_or(a, 1, 10)?);
    match radix {
        ..2 => return number_format_error(format!("radix {radix} less than Character.MIN_RADIX")),
        37.. => return number_format_error(format!("radix {radix} greater than Character.MAX_RADIX")),
        _ => {}
    }
    let digits = text.strip_prefix(['-', '+']).unwrap_or(&text);
    let next = |sum: i128, it: char| sum.checked_mul(radix.into())?.checked_add(digit(it, radix)?.into());
    let magnitude = digits.chars().try_fold(0, next).filter(|_| !digits.is_empty());
    let value = magnitude.and_then(|it| T::try_from(if text.starts_with('-') { -it } else { it }).ok());
    let under = if radix == 10 { String::new() } else { format!(" under radix {radix}") };
    value.map_or_else(|| number_format_error(format!("For input string: \"{text}\"{under}")), Ok)
}

pub fn parse_narrow<T: TryFrom<i32> + Into<Value>>(a: &[Value]) -> Eval {
    match T::try_from(parse_integer(a)?) {
        Ok(value) => ok(value),
        Err(_) => {
            number_format_error(format!("Value out of range. Value:\"{}\" Radix:{}", a[0].text()?, int_or(a, 1, 10)?))
        }
    }
}

pub fn parse_floating<T: FromStr>(text: &Value) -> Eval<T> {
    let text = text.text()?;
    let text = text.trim_matches(|it| it <= ' ');
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let number = match unsigned {
        _ if text.is_empty() => return number_format_error("empty String"),
        _ if unsigned.starts_with("0x") || unsigned.starts_with("0X") => return uncovered(),
        "NaN" | "Infinity" => Some(text),
        _ if unsigned.starts_with(char::is_alphabetic) => None,
        _ => Some(text.strip_suffix(['d', 'D', 'f', 'F']).unwrap_or(text)),
    };
    match number.and_then(|it| it.parse().ok()) {
        Some(value) => Ok(value),
        None if text.matches('.').count() > 1 => number_format_error("multiple points"),
        None => number_format_error(format!("For input string: \"{text}\"")),
    }
}

/// `Double.toString` and `Float.toString`: the shortest digits that tell the number apart, but at least two.
pub fn show_floating<T: LowerExp + Into<f64> + Copy>(number: T) -> String {
    let wide: f64 = number.into();
    let sign = if wide.is_sign_negative() { "-" } else { "" };
    if wide.is_nan() {
        return "NaN".to_owned();
    } else if wide.is_infinite() {
        return format!("{sign}Infinity");
    }
    let shortest = format!("{number:e}");
    let scientific = if shortest.contains('.') { shortest } else { format!("{number:.1e}") };
    let (mantissa, exponent) = scientific.trim_start_matches('-').split_once('e').expect("`e` formats have one");
    let exponent: i32 = exponent.parse().expect("an exponent is an integer");
    let digits = mantissa.replace('.', "");
    let digits = digits.trim_end_matches('0');
    match exponent {
        -3..0 => format!("{sign}0.{}{digits}", "0".repeat((-exponent - 1) as usize)),
        0..7 => {
            let point = exponent as usize + 1;
            let padded = format!("{digits:0<width$}", width = point + 1);
            format!("{sign}{}.{}", &padded[..point], &padded[point..])
        }
        _ => format!("{sign}{mantissa}E{exponent}"),
    }
}

pub fn in_radix(value: &BigInt, radix: i32) -> String {
    value.to_str_radix(if (2..=36).contains(&radix) { radix as u32 } else { 10 })
}
