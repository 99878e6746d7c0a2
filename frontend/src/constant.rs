//! The values of literals.

use crate::Name;

/// The value of a literal. Floating-point values are their bits, so that a constant can be hashed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    Unit,
    Null,
    Boolean(bool),
    Byte(i8),
    Short(i16),
    Char(u16),
    Int(i32),
    Long(i64),
    Float(u32),
    Double(u64),
    String(Text),
}

/// The contents of a string literal. A JVM string may hold unpaired surrogates, which Rust's may not: each is stored as
/// `ESCAPE` followed by a character of the private use area, and `ESCAPE` itself is doubled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Text(pub(crate) Name);

impl Text {
    const ESCAPE: char = '\u{FFFF}';
    const SURROGATE_SHIFT: u32 = 0x800;

    pub fn new(text: &str) -> Text {
        if text.is_ascii() {
            return Text(Name::new(text));
        }
        Text(Name::new(&text.replace(Text::ESCAPE, "\u{FFFF}\u{FFFF}")))
    }

    pub fn from_utf16(units: &[u16]) -> Text {
        let mut stored = String::new();
        for decoded in char::decode_utf16(units.iter().copied()) {
            match decoded {
                Ok(Text::ESCAPE) => stored.extend([Text::ESCAPE; 2]),
                Ok(character) => stored.push(character),
                Err(lone) => {
                    stored.push(Text::ESCAPE);
                    stored.extend(char::from_u32(u32::from(lone.unpaired_surrogate()) + Text::SURROGATE_SHIFT));
                }
            }
        }
        Text(Name::new(&stored))
    }

    pub fn to_utf16(self) -> Vec<u16> {
        let mut units = Vec::new();
        let mut characters = self.0.as_str().chars();
        while let Some(character) = characters.next() {
            match (character == Text::ESCAPE).then(|| characters.next()).flatten() {
                Some(shifted) if shifted != Text::ESCAPE => units.push((shifted as u32 - Text::SURROGATE_SHIFT) as u16),
                _ => units.extend_from_slice(character.encode_utf16(&mut [0; 2])),
            }
        }
        units
    }
}

/// Shows the text with U+FFFD for each unpaired surrogate.
impl std::fmt::Display for Text {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&String::from_utf16_lossy(&self.to_utf16()))
    }
}
