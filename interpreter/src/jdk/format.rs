//! `String.format`, in the root locale.

use num_bigint::BigInt;
use num_traits::Signed;

use super::big_decimal::{decimal, shortest};
use super::big_integer::integer;
use super::decimal::{Context, Decimal, Rounding};
use super::{Table, boxes, character};
use crate::control::{Eval, ok, raise, uncovered};
use crate::machine::Machine;
use crate::value::{Value, utf16};

/// The locales that format as the root does. No other can be made.
pub const LOCALE: Table = &[("ROOT US UK ENGLISH getDefault()", |m, _| m.instance("java.util.Locale", ()))];

/// `%[index$][flags][width][.precision]conversion`.
struct Specifier<'t> {
    text: &'t str,
    index: Option<usize>,
    flags: &'t str,
    width: usize,
    precision: Option<usize>,
    conversion: char,
}

pub fn format(m: &mut Machine, template: &Value, arguments: &Value) -> Eval {
    m.depends_on_jvm()?;
    let (template, arguments) =
        (template.text()?, if arguments.is_null() { vec![Value::Null] } else { arguments.items()? });
    let (mut rest, mut result) = (template.as_str(), String::new());
    let (mut ordinary, mut last) = (0.., None);
    while let Some(start) = rest.find('%') {
        result += &rest[..start];
        let specifier = Specifier::parse(&rest[start..])?;
        rest = &rest[start + specifier.text.len()..];
        m.reserve(specifier.width.max(specifier.precision.unwrap_or(0)) as u64)?;
        result += &match specifier.conversion {
            'n' => "\n".to_owned(),
            '%' => specifier.justified("%".to_owned()),
            _ => {
                if !specifier.has('<') {
                    last = specifier.index.map_or_else(|| ordinary.next(), |it| it.checked_sub(1));
                }
                let Some(argument) = last.and_then(|it| arguments.get(it)) else {
                    return raise(
                        "java.util.MissingFormatArgumentException",
                        format!("Format specifier '{}'", specifier.text),
                    );
                };
                specifier.apply(m, argument)?
            }
        };
    }
    ok(result + rest)
}

/// Takes the characters that pass `test` off the front of `text`.
fn take<'t>(text: &mut &'t str, test: impl Fn(char) -> bool) -> &'t str {
    let (taken, rest) = text.split_at(text.find(|it| !test(it)).unwrap_or(text.len()));
    *text = rest;
    taken
}

impl<'t> Specifier<'t> {
    fn parse(text: &'t str) -> Eval<Specifier<'t>> {
        let number = |text: &mut &str| take(text, |it| it.is_ascii_digit()).parse::<usize>().ok();
        let mut rest = &text[1..];
        let index = number(&mut rest).filter(|_| rest.starts_with('$'));
        rest = if index.is_some() { &rest[1..] } else { &text[1..] };
        let flags = take(&mut rest, |it| "-#+ 0,(<".contains(it));
        let width = number(&mut rest).unwrap_or(0);
        let precision = if take(&mut rest, |it| it == '.').is_empty() { None } else { number(&mut rest) };
        match rest.chars().next() {
            Some('t' | 'T' | 'a' | 'A') => uncovered(),
            Some(conversion) if "sSbBhHcCdoxXeEfgGn%".contains(conversion) => {
                let text = &text[..text.len() - rest.len() + 1];
                if width == 0 && flags.contains(['-', '0']) {
                    return raise("java.util.MissingFormatWidthException", text);
                }
                Ok(Specifier { text, index, flags, width, precision, conversion })
            }
            other => {
                raise("java.util.UnknownFormatConversionException", format!("Conversion = '{}'", other.unwrap_or('%')))
            }
        }
    }

    fn has(&self, flag: char) -> bool {
        self.flags.contains(flag)
    }

    fn apply(&self, m: &mut Machine, argument: &Value) -> Eval<String> {
        let conversion = self.conversion.to_ascii_lowercase();
        let text = match (conversion, argument) {
            ('b', Value::Null | Value::Boolean(false)) => self.truncated("false"),
            ('b', _) => self.truncated("true"),
            (_, Value::Null) => self.truncated("null"),
            ('s', _) => self.truncated(&m.text_of(argument)?),
            ('h', _) => self.truncated(&format!("{:x}", m.hash_code(argument)?)),
            ('c', Value::Char(_) | Value::Byte(_) | Value::Short(_) | Value::Int(_)) => {
                String::from_utf16_lossy(&character::encode(argument.int()?)?)
            }
            ('d' | 'o' | 'x', Value::Byte(_) | Value::Short(_) | Value::Int(_) | Value::Long(_)) => {
                self.integer(&if conversion == 'd' {
                    argument.long()?.into()
                } else {
                    boxes::unsigned(argument)?.into()
                })?
            }
            ('d' | 'o' | 'x', _) if m.is_a(argument, "java.math.BigInteger")? => self.integer(&integer(argument)?)?,
            ('e' | 'f' | 'g', Value::Float(_) | Value::Double(_)) => self.floating(argument.double()?)?,
            ('e' | 'f' | 'g', _) if m.is_a(argument, "java.math.BigDecimal")? => {
                let value = decimal(argument)?;
                self.signed(
                    value.unscaled.is_negative(),
                    "",
                    &self.decimal(Decimal::new(value.unscaled.abs(), value.scale))?,
                )
            }
            _ => {
                let class = m.class_of(argument)?;
                return raise(
                    "java.util.IllegalFormatConversionException",
                    format!("{conversion} != {}", m.class_name(class)),
                );
            }
        };
        Ok(self.justified(if self.conversion.is_uppercase() { text.to_uppercase() } else { text }))
    }

    fn truncated(&self, text: &str) -> String {
        let units = utf16(text);
        String::from_utf16_lossy(&units[..self.precision.unwrap_or(usize::MAX).min(units.len())])
    }

    fn justified(&self, text: String) -> String {
        let padding = " ".repeat(self.width.saturating_sub(text.encode_utf16().count()));
        if self.has('-') { text + &padding } else { padding + &text }
    }

    /// The digits with their sign, the prefix of their radix, their grouping and any zeroes before them.
    fn signed(&self, is_negative: bool, prefix: &str, digits: &str) -> String {
        let (before, after) = match is_negative {
            true if self.has('(') => ("(", ")"),
            true => ("-", ""),
            false if self.has('+') => ("+", ""),
            false if self.has(' ') => (" ", ""),
            false => ("", ""),
        };
        let mut digits = digits.to_owned();
        if self.has(',') {
            let whole = digits.find(|it: char| !it.is_ascii_digit()).unwrap_or(digits.len());
            (1..whole).rev().skip(2).step_by(3).for_each(|at| digits.insert(at, ','));
        }
        let length = before.len() + prefix.len() + digits.len() + after.len();
        let is_padded = self.has('0') && digits.starts_with(|it: char| it.is_ascii_hexdigit());
        let zeroes = "0".repeat(if is_padded { self.width.saturating_sub(length) } else { 0 });
        format!("{before}{prefix}{zeroes}{digits}{after}")
    }

    fn integer(&self, value: &BigInt) -> Eval<String> {
        if let Some(precision) = self.precision {
            return raise("java.util.IllegalFormatPrecisionException", precision.to_string());
        }
        let (radix, prefix) = match self.conversion {
            'd' => (10, ""),
            'o' => (8, "0"),
            _ => (16, "0x"),
        };
        Ok(self.signed(
            value.is_negative(),
            if self.has('#') { prefix } else { "" },
            &value.magnitude().to_str_radix(radix),
        ))
    }

    fn floating(&self, value: f64) -> Eval<String> {
        Ok(match value {
            _ if value.is_nan() => "NaN".to_owned(),
            _ if value.is_infinite() => self.signed(value < 0.0, "", "Infinity"),
            _ => self.signed(value.is_sign_negative(), "", &self.decimal(shortest(value.abs()))?),
        })
    }

    /// The digits of a number that is not negative.
    fn decimal(&self, value: Decimal) -> Eval<String> {
        let precision = self.precision.unwrap_or(6) as i64;
        if self.conversion == 'f' {
            return value.with_scale(precision, Rounding::HalfUp)?.plain();
        }
        let is_general = matches!(self.conversion, 'g' | 'G');
        let digits = if is_general { precision.max(1) } else { precision + 1 };
        let value = value.rounded(Context { precision: digits, rounding: Rounding::HalfUp })?;
        let exponent = if value.unscaled.is_positive() { value.exponent() } else { 0 };
        if is_general && (-4..digits).contains(&exponent) {
            return value.with_scale(digits - 1 - exponent, Rounding::HalfUp)?.plain();
        }
        let mantissa = Decimal::new(value.unscaled, value.scale + exponent).with_scale(digits - 1, Rounding::HalfUp)?;
        Ok(format!("{}e{exponent:+03}", mantissa.plain()?))
    }
}
