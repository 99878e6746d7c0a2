//! The packed form of numbers, names, spans and containers.
//!
//! A packed file is the position of its tree in four bytes, the text of each name once, and the tree, field by field.
//! Numbers are in LEB128. A name in the tree is the position of its text.

use rustc_hash::FxHashMap;

use crate::{FileId, Name, Span};

const HEADER_SIZE: usize = size_of::<u32>();

pub trait Pack {
    fn write(&self, writer: &mut Writer);
    fn read(reader: &mut Reader) -> Self;
}

#[derive(Default)]
pub struct Writer {
    tree: Vec<u8>,
    texts: Vec<u8>,
    positions: FxHashMap<Name, usize>,
    /// Whether the tree at hand is inside an expression. Its methods are typed along with that.
    pub is_in_code: bool,
}

fn push_number(bytes: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

fn push_with_length(bytes: &mut Vec<u8>, contents: &[u8]) {
    push_number(bytes, contents.len() as u64);
    bytes.extend_from_slice(contents);
}

impl Writer {
    pub fn number(&mut self, number: u64) {
        push_number(&mut self.tree, number);
    }

    /// Writes `part` so that [`Reader::skip`] can pass over it.
    pub fn skippable(&mut self, part: &impl Pack) {
        let before = std::mem::take(&mut self.tree);
        part.write(self);
        let written = std::mem::replace(&mut self.tree, before);
        push_with_length(&mut self.tree, &written);
    }

    pub fn finish(self) -> Vec<u8> {
        let tree_position = (HEADER_SIZE + self.texts.len()) as u32;
        [&tree_position.to_le_bytes()[..], &self.texts, &self.tree].concat()
    }
}

#[derive(Clone, Copy)]
pub struct Reader {
    file: FileId,
    bytes: &'static [u8],
    position: u32,
}

impl Reader {
    /// A reader at the start of the tree.
    pub fn new(file: FileId, bytes: &'static [u8]) -> Reader {
        Reader { file, bytes, position: u32::from_le_bytes(*bytes.first_chunk().expect("a packed file is whole")) }
    }

    #[inline]
    pub fn number(&mut self) -> u64 {
        let (mut number, mut shift) = (0, 0);
        loop {
            let byte = self.bytes[self.position as usize];
            self.position += 1;
            number |= u64::from(byte & 0x7F) << shift;
            shift += 7;
            if byte < 0x80 {
                return number;
            }
        }
    }

    /// Passes over what was written with its length, and gives a reader at its start.
    pub fn skip(&mut self) -> Reader {
        let length = u32::read(self);
        let start = *self;
        self.position += length;
        start
    }
}

impl Pack for Name {
    fn write(&self, writer: &mut Writer) {
        let position = *writer.positions.entry(*self).or_insert_with(|| {
            let position = HEADER_SIZE + writer.texts.len();
            push_with_length(&mut writer.texts, self.as_str().as_bytes());
            position
        });
        writer.number(position as u64);
    }

    fn read(reader: &mut Reader) -> Self {
        let mut texts = Reader { position: u32::read(reader), ..*reader };
        let start = texts.skip().position;
        Name::new(str::from_utf8(&texts.bytes[start as usize..texts.position as usize]).expect("a name is UTF-8"))
    }
}

macro_rules! numbers {
    ($($ty:ty)*) => {$(
        impl Pack for $ty {
            fn write(&self, writer: &mut Writer) {
                writer.number(*self as u64);
            }

            fn read(reader: &mut Reader) -> Self {
                reader.number() as $ty
            }
        }
    )*};
}

numbers!(i8 i16 u16 i32 u32 i64 u64);

impl Pack for bool {
    fn write(&self, writer: &mut Writer) {
        writer.number(u64::from(*self));
    }

    fn read(reader: &mut Reader) -> Self {
        reader.number() != 0
    }
}

/// The start, counted from one so that zero can stand for no place, and the length.
impl Pack for Span {
    fn write(&self, writer: &mut Writer) {
        (if self.is_none() { 0 } else { self.start + 1 }).write(writer);
        self.end.wrapping_sub(self.start).write(writer);
    }

    fn read(reader: &mut Reader) -> Self {
        let (start, length) = (u32::read(reader).checked_sub(1), u32::read(reader));
        start.map_or(Span::NONE, |start| Span::new(reader.file, start, start.wrapping_add(length)))
    }
}

impl<T: Pack> Pack for Box<T> {
    fn write(&self, writer: &mut Writer) {
        T::write(self, writer);
    }

    fn read(reader: &mut Reader) -> Self {
        Box::new(T::read(reader))
    }
}

impl<T: Pack> Pack for Option<T> {
    fn write(&self, writer: &mut Writer) {
        self.is_some().write(writer);
        self.iter().for_each(|value| value.write(writer));
    }

    fn read(reader: &mut Reader) -> Self {
        bool::read(reader).then(|| T::read(reader))
    }
}

impl<T: Pack> Pack for Vec<T> {
    fn write(&self, writer: &mut Writer) {
        writer.number(self.len() as u64);
        self.iter().for_each(|item| item.write(writer));
    }

    fn read(reader: &mut Reader) -> Self {
        let length = reader.number() as usize;
        let mut items = Vec::with_capacity(length);
        items.extend((0..length).map(|_| T::read(reader)));
        items
    }
}

impl<T: Pack + Clone> Pack for Box<[T]> {
    fn write(&self, writer: &mut Writer) {
        self.to_vec().write(writer);
    }

    fn read(reader: &mut Reader) -> Self {
        Vec::read(reader).into()
    }
}

impl<A: Pack, B: Pack> Pack for (A, B) {
    fn write(&self, writer: &mut Writer) {
        self.0.write(writer);
        self.1.write(writer);
    }

    fn read(reader: &mut Reader) -> Self {
        (A::read(reader), B::read(reader))
    }
}
