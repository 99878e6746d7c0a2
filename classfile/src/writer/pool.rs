//! The constant pool (JVMS 4.4). Entries are numbered in the order of first use, so the bytes are deterministic.

use rustc_hash::FxHashMap;

use super::{Member, Type};
use crate::texts::Texts;

/// Big-endian output.
pub(super) trait Put {
    fn put_u16(&mut self, value: u16);
    fn put_u32(&mut self, value: u32);
}

impl Put for Vec<u8> {
    fn put_u16(&mut self, value: u16) {
        self.extend_from_slice(&value.to_be_bytes());
    }

    fn put_u32(&mut self, value: u32) {
        self.extend_from_slice(&value.to_be_bytes());
    }
}

/// An entry other than text: its tag, then its contents.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Entry {
    Index(u8, u16),
    Pair(u8, u16, u16),
    Word(u8, u32),
    DoubleWord(u8, u64),
    Handle(u8, u16),
}

pub(super) mod tag {
    pub const UTF8: u8 = 1;
    pub const INTEGER: u8 = 3;
    pub const FLOAT: u8 = 4;
    pub const LONG: u8 = 5;
    pub const DOUBLE: u8 = 6;
    pub const CLASS: u8 = 7;
    pub const STRING: u8 = 8;
    pub const FIELD: u8 = 9;
    pub const METHOD: u8 = 10;
    pub const INTERFACE_METHOD: u8 = 11;
    pub const NAME_AND_TYPE: u8 = 12;
    pub const METHOD_HANDLE: u8 = 15;
    pub const METHOD_TYPE: u8 = 16;
    pub const INVOKE_DYNAMIC: u8 = 18;
}

#[derive(Default)]
pub(super) struct Pool {
    bytes: Vec<u8>,
    used: usize,
    has_long_text: bool,
    texts: Texts<u16>,
    entries: FxHashMap<Entry, u16>,
    /// Where descriptors are put together.
    scratch: String,
    /// Each bootstrap method's handle, followed by its arguments.
    pub bootstrap_methods: Vec<Vec<u16>>,
}

impl Pool {
    pub fn new() -> Pool {
        Pool {
            bytes: Vec::with_capacity(2048),
            texts: Texts::with_capacity(100),
            entries: FxHashMap::with_capacity_and_hasher(100, Default::default()),
            ..Pool::default()
        }
    }

    pub fn is_overfull(&self) -> bool {
        self.used >= usize::from(u16::MAX)
    }

    pub fn has_long_text(&self) -> bool {
        self.has_long_text
    }

    pub fn write(&self, out: &mut Vec<u8>) {
        out.put_u16(self.used as u16 + 1);
        out.extend_from_slice(&self.bytes);
    }

    pub fn size(&self) -> usize {
        self.bytes.len()
    }

    pub fn text(&mut self, text: &str) -> u16 {
        // Without an early exit, the test is done for many bytes at once.
        let differs_from_utf8 = text.bytes().fold(false, |found, byte| found | (byte == 0) | (byte >= 0xF0));
        if differs_from_utf8 { self.utf16(text.encode_utf16()) } else { self.encoded(text.as_bytes()) }
    }

    pub fn descriptor(&mut self, ty: Type) -> u16 {
        let mut descriptor = std::mem::take(&mut self.scratch);
        descriptor.clear();
        ty.write_descriptor(&mut descriptor);
        let index = self.text(&descriptor);
        self.scratch = descriptor;
        index
    }

    /// Text in modified UTF-8, which takes at most three bytes for each unit.
    pub fn utf16(&mut self, units: impl Iterator<Item = u16>) -> u16 {
        let mut bytes = Vec::with_capacity(units.size_hint().0);
        let low = |bits: u16| 0x80 | (bits & 0x3F) as u8;
        for unit in units {
            match unit {
                1..=0x7F => bytes.push(unit as u8),
                0 | 0x80..=0x7FF => bytes.extend([0xC0 | (unit >> 6) as u8, low(unit)]),
                _ => bytes.extend([0xE0 | (unit >> 12) as u8, low(unit >> 6), low(unit)]),
            }
        }
        self.encoded(&bytes)
    }

    fn encoded(&mut self, bytes: &[u8]) -> u16 {
        self.texts.get_or_insert(bytes, || {
            self.has_long_text |= bytes.len() > usize::from(u16::MAX);
            self.bytes.push(tag::UTF8);
            self.bytes.put_u16(bytes.len() as u16);
            self.bytes.extend_from_slice(bytes);
            self.used += 1;
            self.used as u16
        })
    }

    pub fn entry(&mut self, entry: Entry) -> u16 {
        *self.entries.entry(entry).or_insert_with(|| {
            let index = (self.used + 1) as u16;
            self.used += if matches!(entry, Entry::DoubleWord(..)) { 2 } else { 1 };
            write_entry(entry, &mut self.bytes);
            index
        })
    }

    pub fn class(&mut self, name: &str) -> u16 {
        let name = self.text(name);
        self.entry(Entry::Index(tag::CLASS, name))
    }

    pub fn name_and_type(&mut self, name: &str, descriptor: &str) -> u16 {
        let entry = Entry::Pair(tag::NAME_AND_TYPE, self.text(name), self.text(descriptor));
        self.entry(entry)
    }

    pub fn member(&mut self, member: Member) -> u16 {
        let tag = match member.descriptor.starts_with('(') {
            true if member.in_interface => tag::INTERFACE_METHOD,
            true => tag::METHOD,
            false => tag::FIELD,
        };
        let entry = Entry::Pair(tag, self.class(member.owner), self.name_and_type(member.name, member.descriptor));
        self.entry(entry)
    }

    pub fn method_type(&mut self, descriptor: &str) -> u16 {
        let descriptor = self.text(descriptor);
        self.entry(Entry::Index(tag::METHOD_TYPE, descriptor))
    }

    pub fn static_handle(&mut self, method: Member) -> u16 {
        const INVOKE_STATIC: u8 = 6;
        let method = self.member(method);
        self.entry(Entry::Handle(INVOKE_STATIC, method))
    }
}

fn write_entry(entry: Entry, out: &mut Vec<u8>) {
    match entry {
        Entry::Index(tag, index) => {
            out.push(tag);
            out.put_u16(index);
        }
        Entry::Pair(tag, first, second) => {
            out.push(tag);
            out.put_u16(first);
            out.put_u16(second);
        }
        Entry::Word(tag, bits) => {
            out.push(tag);
            out.put_u32(bits);
        }
        Entry::DoubleWord(tag, bits) => {
            out.push(tag);
            out.extend_from_slice(&bits.to_be_bytes());
        }
        Entry::Handle(kind, member) => {
            out.extend([tag::METHOD_HANDLE, kind]);
            out.put_u16(member);
        }
    }
}
