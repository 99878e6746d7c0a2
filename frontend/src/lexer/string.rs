//! Character and string literals, their escapes, and the parts of interpolated strings (SLS 1.3.4 to 1.3.7).

use super::{Lexer, continues_word, is_letter};
use crate::ast::{Constant, Text};
use crate::token::{Kind, Value};
use crate::{Code, Diagnostic, Name};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Quotes {
    Single,
    Triple,
}

/// Why a stretch of string contents ended.
enum Stop {
    Closed,
    Dollar,
    Unclosed,
}

/// The text that `raw` stands for, or what is wrong with an escape in it.
pub fn unescape(raw: &str) -> Result<Text, String> {
    if !raw.contains('\\') {
        return Ok(Text::new(raw));
    }
    let mut units = Vec::new();
    let mut rest = raw;
    while let Some((plain, escaped)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (unit, after) = escape(escaped)?;
        units.push(unit);
        rest = after;
    }
    units.extend(rest.encode_utf16());
    Ok(Text::from_utf16(&units))
}

/// Reads what follows a backslash; gives its value and the rest of the text.
fn escape(text: &str) -> Result<(u16, &str), String> {
    let unit = match text.chars().next() {
        Some('b') => 8,
        Some('t') => 9,
        Some('n') => 10,
        Some('f') => 12,
        Some('r') => 13,
        Some(itself @ ('"' | '\'' | '\\')) => itself as u16,
        Some('u') => {
            let digits = text.trim_start_matches('u');
            let hex = digits.get(..4).filter(|hex| hex.bytes().all(|digit| digit.is_ascii_hexdigit()));
            let unit = hex.and_then(|hex| u16::from_str_radix(hex, 16).ok());
            return Ok((unit.ok_or("`\\u` must be followed by four hexadecimal digits")?, &digits[4..]));
        }
        Some('0'..='7') => return Err("Scala has no octal escapes; write `\\u` and four hexadecimal digits".into()),
        Some(other) if !other.is_control() => {
            return Err(format!("`\\{other}` is not an escape; write `\\\\` for a backslash"));
        }
        _ => return Err("a backslash must start an escape; write `\\\\` for a backslash".into()),
    };
    Ok((unit, &text[1..]))
}

impl Lexer<'_> {
    pub(super) fn open_quotes(&mut self) -> Quotes {
        if self.eat("\"\"\"") {
            return Quotes::Triple;
        }
        self.at += 1;
        Quotes::Single
    }

    /// Appends string contents to `raw`, with CRLF as LF, up to the closing quotes, which it skips, or a `$`.
    fn contents(&mut self, quotes: Quotes, raw: &mut String) -> Stop {
        while let Some(character) = self.peek() {
            match (character, quotes) {
                ('$', _) => return Stop::Dollar,
                ('\n' | '\r', Quotes::Single) => break,
                ('"', Quotes::Single) if self.eat("\"") => return Stop::Closed,
                ('"', Quotes::Triple) if self.byte(3) != b'"' && self.eat("\"\"\"") => return Stop::Closed,
                ('\\', Quotes::Single) if matches!(self.byte(1), b'"' | b'\\') => {
                    raw.push_str(&self.rest()[..2]);
                    self.at += 2;
                }
                ('\r', Quotes::Triple) if self.byte(1) == b'\n' => self.at += 1,
                _ => {
                    raw.push(character);
                    self.at += character.len_utf8();
                }
            }
        }
        Stop::Unclosed
    }

    fn reject_unclosed(&mut self, start: usize) {
        self.reject(Code::BadLiteral, start, "this string has no closing quote");
    }

    pub(super) fn string(&mut self) {
        let start = self.at;
        let quotes = self.open_quotes();
        let mut raw = String::new();
        loop {
            match self.contents(quotes, &mut raw) {
                Stop::Closed => break,
                Stop::Unclosed => return self.reject_unclosed(start),
                Stop::Dollar => raw.push('$'),
            }
            self.at += 1;
        }
        match if quotes == Quotes::Single { unescape(&raw) } else { Ok(Text::new(&raw)) } {
            Ok(text) => self.push(Kind::Literal, Value::Constant(Constant::String(text)), start),
            Err(message) => self.reject(Code::BadLiteral, start, message),
        }
    }

    /// Reads an interpolated string up to its end or to the next `${`.
    pub(super) fn string_parts(&mut self, quotes: Quotes) {
        let (mut start, mut raw) = (self.at, String::new());
        loop {
            match self.contents(quotes, &mut raw) {
                Stop::Closed => return self.push(Kind::LastStringPart, Value::Name(Name::new(&raw)), start),
                Stop::Unclosed => return self.reject_unclosed(start),
                Stop::Dollar => self.at += 1,
            }
            match self.peek() {
                Some(itself @ ('$' | '"')) => {
                    raw.push(itself);
                    self.at += 1;
                }
                Some(first) if first == '{' || is_letter(first) => {
                    self.push(Kind::StringPart, Value::Name(Name::new(&raw)), start);
                    if first == '{' {
                        return self.open_brace(Some(quotes));
                    }
                    let name_start = self.at;
                    self.eat_while(|character| character != '$' && continues_word(character));
                    self.name_or_reserved(Kind::Word, name_start);
                    (start, raw) = (self.at, String::new());
                }
                _ => {
                    let message = "a name or `{` must follow `$` in this string; write `$$` for a dollar sign";
                    let span = self.span_from(self.at - 1);
                    self.output.diagnostics.push(Diagnostic::error(Code::BadLiteral, span, message));
                }
            }
        }
    }

    pub(super) fn character(&mut self) {
        let start = self.at;
        self.at += 1;
        let unit = match self.peek() {
            Some('\\') => escape(&self.rest()[1..]).map(|(unit, rest)| (unit, self.text.len() - rest.len())),
            Some(single) if single != '\n' && self.byte(single.len_utf8()) == b'\'' => u16::try_from(single)
                .map(|unit| (unit, self.at + single.len_utf8()))
                .map_err(|_| "this character does not fit in a `Char`; write it as a string".into()),
            Some('{' | '[') => return self.push(Kind::Quote, Value::None, start),
            Some(first) if is_letter(first) && self.quote_in_line().is_none() => {
                return self.push(Kind::Quote, Value::None, start);
            }
            _ => Err("single quotes hold exactly one character; a string has double quotes".into()),
        };
        match unit {
            Ok((unit, end)) if self.text[end..].starts_with('\'') => {
                self.at = end + 1;
                self.push(Kind::Literal, Value::Constant(Constant::Char(unit)), start);
            }
            other => {
                self.at += self.quote_in_line().map_or(0, |quote| quote + 1);
                let message = other.err().unwrap_or_else(|| "this character has no closing quote".into());
                self.reject(Code::BadLiteral, start, message);
            }
        }
    }

    /// How far ahead the next `'` of this line is.
    fn quote_in_line(&self) -> Option<usize> {
        self.rest().find(['\'', '\n']).filter(|&ahead| self.byte(ahead) == b'\'')
    }
}
