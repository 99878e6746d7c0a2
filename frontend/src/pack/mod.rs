//! Syntax trees as bytes, which load many times faster than their text parses. The build packs the standard library.
//!
//! The bytes are a table of the file's names and then the tree, field by field, with numbers in LEB128. Only the same
//! build of refc reads them, so they have no version. The bodies of members stay packed until they are asked for.

mod trees;

use std::cell::OnceCell;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use crate::ast::{Expr, SourceFile};
use crate::{FileId, Name};

/// The body of a method that has not been unpacked yet; see [`Expr::unpacked`].
#[derive(Clone)]
pub struct Packed {
    reader: Reader,
    expr: OnceCell<Expr>,
}

impl Packed {
    pub(crate) fn expr(&self) -> &Expr {
        self.expr.get_or_init(|| Expr::read(&mut self.reader.clone()))
    }
}

impl std::fmt::Debug for Packed {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.expr().kind.fmt(f)
    }
}

pub fn pack(tree: &SourceFile) -> Vec<u8> {
    let mut body = Writer::default();
    tree.write(&mut body);
    let mut head = Writer::default();
    head.number(body.names.len() as u64);
    body.names.iter().for_each(|name| head.block(name.as_str().as_bytes()));
    [head.bytes, body.bytes].concat()
}

/// The tree that [`pack`] was given, as a tree of `file`.
pub fn unpack(file: FileId, bytes: &'static [u8]) -> SourceFile {
    let mut reader = Reader { file, bytes, names: Arc::new([]) };
    let names = (0..reader.number()).map(|_| (reader.block(), OnceLock::new())).collect();
    SourceFile::read(&mut Reader { names, ..reader })
}

#[derive(Default)]
struct Writer {
    bytes: Vec<u8>,
    names: Vec<Name>,
    indices: FxHashMap<Name, usize>,
    /// Whether the tree at hand is inside an expression. Its methods are typed along with that.
    is_in_code: bool,
}

impl Writer {
    fn number(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.bytes.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.bytes.push(number as u8);
    }

    fn block(&mut self, bytes: &[u8]) {
        self.number(bytes.len() as u64);
        self.bytes.extend_from_slice(bytes);
    }

    fn name(&mut self, name: Name) {
        let index = *self.indices.entry(name).or_insert(self.names.len());
        if index == self.names.len() {
            self.names.push(name);
        }
        self.number(index as u64);
    }
}

#[derive(Clone)]
struct Reader {
    file: FileId,
    bytes: &'static [u8],
    /// Each is interned on first use.
    names: Arc<[(&'static [u8], OnceLock<Name>)]>,
}

impl Reader {
    #[inline]
    fn number(&mut self) -> u64 {
        let (mut number, mut shift) = (0, 0);
        loop {
            let byte = *self.bytes.split_off_first().expect("a packed tree is whole");
            number |= u64::from(byte & 0x7F) << shift;
            shift += 7;
            if byte < 0x80 {
                return number;
            }
        }
    }

    fn block(&mut self) -> &'static [u8] {
        let length = self.number() as usize;
        self.bytes.split_off(..length).expect("a packed tree is whole")
    }

    fn name(&mut self) -> Name {
        let index = self.number() as usize;
        let (text, name) = &self.names[index];
        *name.get_or_init(|| Name::new(str::from_utf8(text).expect("a name is UTF-8")))
    }
}

trait Pack {
    fn write(&self, writer: &mut Writer);
    fn read(reader: &mut Reader) -> Self;
}
