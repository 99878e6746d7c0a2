//! The character sets that every JVM has and most programs use.

use super::{Table, state};
use crate::control::{Eval, ok, uncovered};
use crate::value::{Value, utf16};

#[derive(Clone, Copy, PartialEq)]
pub enum Charset {
    Utf8,
    Latin1,
    Ascii,
}

pub const CHARSET: Table = &[
    ("UTF_8 defaultCharset()", |m, _| m.instance("java.nio.charset.Charset", Charset::Utf8)),
    ("ISO_8859_1", |m, _| m.instance("java.nio.charset.Charset", Charset::Latin1)),
    ("US_ASCII", |m, _| m.instance("java.nio.charset.Charset", Charset::Ascii)),
    ("forName(_)", |m, a| m.instance("java.nio.charset.Charset", Charset::of(a.first())?)),
    ("equals(_)", |m, a| {
        ok(m.is_a(&a[1], "java.nio.charset.Charset")? && Charset::of(a.first())? == Charset::of(a.get(1))?)
    }),
    ("name() toString()", |_, a| ok(["UTF-8", "ISO-8859-1", "US-ASCII"][Charset::of(a.first())? as usize])),
];

impl Charset {
    /// The character set that an optional argument is or names.
    pub fn of(argument: Option<&Value>) -> Eval<Charset> {
        match argument {
            None => Ok(Charset::Utf8),
            Some(name @ Value::String(_)) => match name.text()?.to_uppercase().replace(['-', '_'], "").as_str() {
                "UTF8" => Ok(Charset::Utf8),
                "ISO88591" | "LATIN1" => Ok(Charset::Latin1),
                "USASCII" | "ASCII" => Ok(Charset::Ascii),
                _ => uncovered(),
            },
            Some(charset) => Ok(*state(charset)?),
        }
    }

    pub fn decode(self, bytes: &[u8]) -> Vec<u16> {
        match self {
            Charset::Utf8 => utf16(&String::from_utf8_lossy(bytes)),
            Charset::Latin1 => bytes.iter().map(|&it| it.into()).collect(),
            Charset::Ascii => bytes.iter().map(|&it| if it.is_ascii() { it.into() } else { 0xFFFD }).collect(),
        }
    }

    /// What cannot be encoded becomes `?`.
    pub fn encode(self, units: &[u16]) -> Vec<u8> {
        let characters = char::decode_utf16(units.iter().copied()).map(|it| it.unwrap_or('?'));
        match self {
            Charset::Utf8 => characters.collect::<String>().into_bytes(),
            Charset::Latin1 => characters.map(|it| u8::try_from(it).unwrap_or(b'?')).collect(),
            Charset::Ascii => characters.map(|it| if it.is_ascii() { it as u8 } else { b'?' }).collect(),
        }
    }
}
