//! Number literals (SLS 1.3.1, 1.3.2): where one ends, and its value.

use super::{Lexer, continues_word};
use crate::Code;
use crate::ast::Constant;
use crate::token::Kind;

impl Lexer<'_> {
    pub(super) fn number(&mut self) {
        let start = self.at;
        let (radix, _) = split_radix(self.rest());
        if radix == 10 {
            self.decimal();
        } else {
            self.at += 2;
            self.digits(radix);
            self.at += usize::from(matches!(self.byte(0), b'l' | b'L'));
        }
        if self.peek().is_some_and(continues_word) {
            self.eat_while(continues_word);
            return self.reject(Code::BadLiteral, start, format!("`{}` is not a number", &self.text[start..self.at]));
        }
        self.push_text(Kind::Number, start);
    }

    fn digits(&mut self, radix: u32) {
        self.at += self.run_from(self.at, |byte| char::from(byte).is_digit(radix) || byte == b'_');
    }

    fn decimal(&mut self) {
        self.digits(10);
        let integer_end = self.at;
        if self.byte(0) == b'.' && self.byte(1).is_ascii_digit() {
            self.at += 1;
            self.digits(10);
        }
        let sign = usize::from(matches!(self.byte(1), b'+' | b'-'));
        if matches!(self.byte(0), b'e' | b'E') && self.byte(1 + sign).is_ascii_digit() {
            self.at += 1 + sign;
            self.digits(10);
        }
        let is_long = self.at == integer_end && matches!(self.byte(0), b'l' | b'L');
        self.at += usize::from(is_long || matches!(self.byte(0), b'f' | b'F' | b'd' | b'D'));
    }
}

fn split_radix(text: &str) -> (u32, &str) {
    match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &text[2..]),
        [b'0', b'b' | b'B', ..] => (2, &text[2..]),
        _ => (10, text),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Minus,
}

/// The value of a `Number` token, or why it has none.
pub fn value(sign: Sign, text: &str) -> Result<Constant, &'static str> {
    if let Ok(plain) = text.parse::<i32>() {
        return Ok(Constant::Int(if sign == Sign::Minus { -plain } else { plain }));
    }
    let (radix, digits) = split_radix(text);
    if digits.split('_').skip(1).any(|after| !after.is_empty() && !after.starts_with(|next: char| next.is_digit(radix)))
        || digits.ends_with('_')
    {
        return Err("a digit must follow `_` in a number");
    }
    let digits = digits.replace('_', "");
    if radix == 10 && digits.contains(['.', 'e', 'E', 'f', 'F', 'd', 'D']) {
        return floating(sign, &digits);
    }
    let (bits, digits) = digits.strip_suffix(['l', 'L']).map_or((32, digits.as_str()), |digits| (64, digits));
    if digits.is_empty() {
        return Err("this number has no digits");
    }
    let largest = if radix == 10 { (1u128 << (bits - 1)) - u128::from(sign == Sign::Plus) } else { (1 << bits) - 1 };
    let magnitude = u128::from_str_radix(digits, radix).ok().filter(|&magnitude| magnitude <= largest);
    let signed = magnitude.map(|magnitude| if sign == Sign::Minus { magnitude.wrapping_neg() } else { magnitude });
    match (signed, bits) {
        (Some(number), 32) => Ok(Constant::Int(number as i32)),
        (Some(number), _) => Ok(Constant::Long(number as i64)),
        (None, 32) => Err("this number is too large for an `Int`; a `Long` ends in `L`"),
        (None, _) => Err("this number is too large for a `Long`"),
    }
}

fn floating(sign: Sign, text: &str) -> Result<Constant, &'static str> {
    let is_float = text.ends_with(['f', 'F']);
    let digits = text.trim_end_matches(['f', 'F', 'd', 'D']);
    let parsed = if is_float { digits.parse::<f32>().map(f64::from) } else { digits.parse() };
    let magnitude = parsed.map_err(|_| "this is not a number")?;
    if magnitude.is_infinite() {
        return Err("this number is too large for its type");
    }
    if magnitude == 0.0 && digits.chars().take_while(|c| !matches!(c, 'e' | 'E')).any(|c| matches!(c, '1'..='9')) {
        return Err("this number is too small for its type: it would be zero");
    }
    let number = if sign == Sign::Minus { -magnitude } else { magnitude };
    Ok(if is_float { Constant::Float((number as f32).to_bits()) } else { Constant::Double(number.to_bits()) })
}
