//! `Character`: the Unicode properties of code points.

use refc_ir::Primitive;
use unicode_general_category::GeneralCategory::{self, *};
use unicode_general_category::get_general_category;

use super::Table;
use crate::classes::Shape;
use crate::control::{Eval, illegal_argument, ok, uncovered};
use crate::machine::Machine;
use crate::value::Value;

pub const CHARACTER: Table = &[
    ("TYPE", |m, _| ok(m.class(Shape::Primitive(Primitive::Char)))),
    ("isDigit(_)", |m, a| is(m, a, is_digit)),
    ("isLetter(_)", |m, a| is(m, a, is_letter)),
    ("isLetterOrDigit(_)", |m, a| is(m, a, |it| is_letter(it) || is_digit(it))),
    ("isAlphabetic(_)", |m, a| is(m, a, char::is_alphabetic)),
    ("isUpperCase(_)", |m, a| is(m, a, char::is_uppercase)),
    ("isLowerCase(_)", |m, a| is(m, a, char::is_lowercase)),
    ("isTitleCase(_)", |m, a| is(m, a, |it| get_general_category(it) == TitlecaseLetter)),
    ("isWhitespace(_)", |m, a| is(m, a, is_whitespace)),
    ("isSpaceChar(_)", |m, a| is(m, a, is_space)),
    ("isISOControl(_)", |m, a| is(m, a, char::is_control)),
    ("isIdentifierIgnorable(_)", |m, a| is(m, a, is_ignorable)),
    ("isUnicodeIdentifierStart(_)", |m, a| is(m, a, starts_identifier)),
    ("isUnicodeIdentifierPart(_)", |m, a| is(m, a, continues_identifier)),
    ("isJavaIdentifierStart(_)", |m, a| is(m, a, |it| starts_identifier(it) || is_java_symbol(it))),
    ("isJavaIdentifierPart(_)", |m, a| is(m, a, |it| continues_identifier(it) || is_java_symbol(it))),
    ("isHighSurrogate(_)", |_, a| ok(matches!(a[0].int()?, 0xD800..0xDC00))),
    ("isLowSurrogate(_)", |_, a| ok(matches!(a[0].int()?, 0xDC00..0xE000))),
    ("isSurrogate(_)", |_, a| ok(matches!(a[0].int()?, 0xD800..0xE000))),
    ("isSurrogatePair(_,_)", |_, a| ok(matches!((a[0].int()?, a[1].int()?), (0xD800..0xDC00, 0xDC00..0xE000)))),
    ("isValidCodePoint(_)", |_, a| ok(matches!(a[0].int()?, 0..0x11_0000))),
    ("toUpperCase(_)", |m, a| map(m, a, upper_case)),
    ("toLowerCase(_)", |m, a| map(m, a, lower_case)),
    ("toTitleCase(_)", |m, a| if a[0].int()? < 0x1C4 { map(m, a, upper_case) } else { uncovered() }),
    ("digit(_,_)", |m, a| {
        let radix = a[1].int()?;
        ok(character(m, &a[0])?.and_then(|it| digit(it, radix)).unwrap_or(-1))
    }),
    ("forDigit(_,_)", |_, a| {
        let (digit, radix) = (a[0].int()? as u32, a[1].int()? as u32);
        ok((2..=36).contains(&radix).then(|| char::from_digit(digit, radix)).flatten().map_or(0, |it| it as u16))
    }),
    ("getNumericValue(_)", numeric_value),
    ("getType(_)", |m, a| {
        let category = character(m, &a[0])?.map_or(Surrogate, get_general_category);
        ok(CATEGORIES.iter().position(|&it| it == category).unwrap_or(0))
    }),
    ("reverseBytes(_)", |_, a| ok((a[0].int()? as u16).swap_bytes())),
    ("charCount(_)", |_, a| ok(if a[0].int()? > 0xFFFF { 2 } else { 1 })),
    ("toCodePoint(_,_)", |_, a| ok(code_point(a[0].int()?, a[1].int()?))),
    ("toChars(int)", |m, a| Ok(m.primitive_array(Primitive::Char, encode(a[0].int()?)?))),
    ("toString(int)", |_, a| ok(encode(a[0].int()?)?)),
];

/// In the order of the constants that `getType` gives; 17 is unused.
#[rustfmt::skip]
const CATEGORIES: [GeneralCategory; 31] = [
    Unassigned, UppercaseLetter, LowercaseLetter, TitlecaseLetter, ModifierLetter, OtherLetter, NonspacingMark,
    EnclosingMark, SpacingMark, DecimalNumber, LetterNumber, OtherNumber, SpaceSeparator, LineSeparator,
    ParagraphSeparator, Control, Format, Unassigned, PrivateUse, Surrogate, DashPunctuation, OpenPunctuation,
    ClosePunctuation, ConnectorPunctuation, OtherPunctuation, MathSymbol, CurrencySymbol, ModifierSymbol, OtherSymbol,
    InitialPunctuation, FinalPunctuation,
];

/// Beyond ASCII, the properties depend on the version of Unicode.
fn character(m: &Machine, value: &Value) -> Eval<Option<char>> {
    let code = value.int()? as u32;
    m.doubt_unless(code < 0x80)?;
    Ok(char::from_u32(code))
}

fn is(m: &Machine, a: &[Value], property: fn(char) -> bool) -> Eval {
    ok(character(m, &a[0])?.is_some_and(property))
}

fn map(m: &Machine, a: &[Value], mapping: fn(char) -> char) -> Eval {
    match (character(m, &a[0])?.map(mapping), &a[0]) {
        (Some(mapped), Value::Char(_)) => ok(mapped as u16),
        (Some(mapped), _) => ok(mapped as i32),
        (None, same) => ok(same),
    }
}

pub fn upper_case(character: char) -> char {
    let mut upper = character.to_uppercase();
    if upper.len() == 1 { upper.next().unwrap_or(character) } else { character }
}

pub fn lower_case(character: char) -> char {
    character.to_lowercase().next().unwrap_or(character)
}

fn is_digit(character: char) -> bool {
    get_general_category(character) == DecimalNumber
}

fn is_letter(character: char) -> bool {
    CATEGORIES[1..=5].contains(&get_general_category(character))
}

fn is_space(character: char) -> bool {
    matches!(get_general_category(character), SpaceSeparator | LineSeparator | ParagraphSeparator)
}

pub fn is_whitespace(character: char) -> bool {
    matches!(character, '\t'..='\r' | '\x1C'..='\x1F')
        || (is_space(character) && !matches!(character, '\u{A0}' | '\u{2007}' | '\u{202F}'))
}

fn is_ignorable(character: char) -> bool {
    (character.is_control() && !is_whitespace(character)) || get_general_category(character) == Format
}

fn starts_identifier(character: char) -> bool {
    is_letter(character) || get_general_category(character) == LetterNumber
}

fn continues_identifier(character: char) -> bool {
    starts_identifier(character)
        || is_ignorable(character)
        || matches!(
            get_general_category(character),
            DecimalNumber | ConnectorPunctuation | SpacingMark | NonspacingMark
        )
}

fn is_java_symbol(character: char) -> bool {
    matches!(get_general_category(character), CurrencySymbol | ConnectorPunctuation)
}

/// The decimal digits of every script stand in runs of ten, from zero up.
pub fn digit(character: char, radix: i32) -> Option<i32> {
    let value = match character {
        '\0'..='\x7F' => character.to_digit(36)?,
        '\u{FF21}'..='\u{FF3A}' => character as u32 - 0xFF21 + 10,
        '\u{FF41}'..='\u{FF5A}' => character as u32 - 0xFF41 + 10,
        _ => (('\0'..=character).rev().take_while(|&it| is_digit(it)).count().checked_sub(1)? % 10) as u32,
    };
    Some(value as i32).filter(|&it| it < radix && (2..=36).contains(&radix))
}

fn numeric_value(m: &mut Machine, a: &[Value]) -> Eval {
    match character(m, &a[0])? {
        Some(it) if it.is_numeric() && !is_digit(it) => uncovered(),
        it => ok(it.and_then(|it| digit(it, 36)).unwrap_or(-1)),
    }
}

pub fn code_point(high: i32, low: i32) -> i32 {
    ((high - 0xD800) << 10) + (low - 0xDC00) + 0x1_0000
}

pub fn encode(code_point: i32) -> Eval<Vec<u16>> {
    match (u16::try_from(code_point), char::from_u32(code_point as u32)) {
        (Ok(unit), _) => Ok(vec![unit]),
        (_, Some(character)) => Ok(character.encode_utf16(&mut [0; 2]).to_vec()),
        _ => illegal_argument(format!("Not a valid Unicode code point: 0x{code_point:X}")),
    }
}
