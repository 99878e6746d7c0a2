//! The constant pool (JVMS 4.4).

use std::borrow::Cow;

use super::input::Input;
use super::{Malformed, Result};

const UTF8: u8 = 1;
const INTEGER: u8 = 3;
const FLOAT: u8 = 4;
const LONG: u8 = 5;
const DOUBLE: u8 = 6;
const CLASS: u8 = 7;
const STRING: u8 = 8;
const FIELD: u8 = 9;
const NAME_AND_TYPE: u8 = 12;
const METHOD_HANDLE: u8 = 15;
const METHOD_TYPE: u8 = 16;
const DYNAMIC: u8 = 17;
const INVOKE_DYNAMIC: u8 = 18;
const MODULE: u8 = 19;
const PACKAGE: u8 = 20;

const WRONG_INDEX: Malformed = Malformed("it refers to a constant that it does not have");

/// The value of a constant field. Floating-point values are their bits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ConstantValue {
    Int(i32),
    Long(i64),
    Float(u32),
    Double(u64),
    String(Vec<u16>),
}

pub struct Pool<'a> {
    /// The whole class file.
    pub bytes: Cow<'a, [u8]>,
    /// Where the tag of each constant lies; zero for the indices that name none.
    offsets: Vec<u32>,
}

/// Passes over the pool and gives the offsets of its constants.
pub fn scan(input: &mut Input) -> Result<Vec<u32>> {
    let count = usize::from(input.u16()?);
    let mut offsets = Vec::with_capacity(count + 1);
    offsets.push(0);
    while offsets.len() < count {
        offsets.push(u32::try_from(input.position).or(Err(Malformed("it is too large")))?);
        let length = match input.u8()? {
            UTF8 => input.u16()?.into(),
            CLASS | STRING | METHOD_TYPE | MODULE | PACKAGE => 2,
            METHOD_HANDLE => 3,
            INTEGER | FLOAT | FIELD..=NAME_AND_TYPE | DYNAMIC | INVOKE_DYNAMIC => 4,
            LONG | DOUBLE => {
                offsets.push(0);
                8
            }
            _ => return Err(Malformed("it has a constant of an unknown kind")),
        };
        input.take(length)?;
    }
    Ok(offsets)
}

impl<'a> Pool<'a> {
    pub fn new(bytes: Cow<'a, [u8]>, offsets: Vec<u32>) -> Pool<'a> {
        Pool { bytes, offsets }
    }

    #[inline]
    pub fn entry(&self, index: u16) -> Result<(u8, Input<'_>)> {
        let offset = self.offsets.get(usize::from(index)).filter(|&&offset| offset != 0).ok_or(WRONG_INDEX)?;
        let mut input = Input::at(&self.bytes, *offset as usize);
        Ok((input.u8()?, input))
    }

    fn entries(&self) -> impl Iterator<Item = (u8, Input<'_>)> {
        (1..self.offsets.len()).filter_map(|index| self.entry(index as u16).ok())
    }

    /// A text in the JVM's modified UTF-8.
    #[inline]
    pub fn raw_text(&self, index: u16) -> Result<&[u8]> {
        let (UTF8, mut input) = self.entry(index)? else { return Err(WRONG_INDEX) };
        let length = input.u16()?;
        input.take(length.into())
    }

    pub fn text(&self, index: u16) -> Result<Cow<'_, str>> {
        decode_text(self.raw_text(index)?)
    }

    pub fn class(&self, index: u16) -> Result<Cow<'_, str>> {
        let (CLASS, mut input) = self.entry(index)? else { return Err(WRONG_INDEX) };
        self.text(input.u16()?)
    }

    pub fn value(&self, index: u16) -> Result<ConstantValue> {
        let (tag, mut input) = self.entry(index)?;
        Ok(match tag {
            INTEGER => ConstantValue::Int(input.u32()? as i32),
            LONG => ConstantValue::Long(input.u64()? as i64),
            FLOAT => ConstantValue::Float(input.u32()?),
            DOUBLE => ConstantValue::Double(input.u64()?),
            STRING => ConstantValue::String(utf16(self.raw_text(input.u16()?)?)?),
            _ => return Err(WRONG_INDEX),
        })
    }

    pub fn classes(&self) -> Result<Vec<Cow<'_, str>>> {
        self.entries().filter(|(tag, _)| *tag == CLASS).map(|(_, mut input)| self.text(input.u16()?)).collect()
    }

    /// The descriptors of the members and method types that code uses.
    pub fn descriptors(&self) -> Result<Vec<Cow<'_, str>>> {
        let descriptor = |(tag, mut input): (u8, Input)| {
            input.take(if tag == NAME_AND_TYPE { 2 } else { 0 })?;
            self.text(input.u16()?)
        };
        self.entries().filter(|(tag, _)| matches!(*tag, NAME_AND_TYPE | METHOD_TYPE)).map(descriptor).collect()
    }
}

/// A name in the JVM's modified UTF-8, as text.
pub fn decode_text(bytes: &[u8]) -> Result<Cow<'_, str>> {
    match std::str::from_utf8(bytes) {
        Ok(text) => Ok(Cow::Borrowed(text)),
        Err(_) => Ok(Cow::Owned(String::from_utf16_lossy(&utf16(bytes)?))),
    }
}

/// Decodes modified UTF-8 (JVMS 4.4.7).
fn utf16(bytes: &[u8]) -> Result<Vec<u16>> {
    let mut input = Input::at(bytes, 0);
    let mut units = Vec::with_capacity(bytes.len());
    while input.position < bytes.len() {
        let first = u16::from(input.u8()?);
        let (bits, followers) = match first {
            0x00..=0x7F => (first, 0),
            0xC0..=0xDF => (first & 0x1F, 1),
            0xE0..=0xEF => (first & 0x0F, 2),
            _ => return Err(Malformed("it has a text that is not modified UTF-8")),
        };
        units.push(input.take(followers)?.iter().fold(bits, |unit, &byte| unit << 6 | u16::from(byte & 0x3F)));
    }
    Ok(units)
}
