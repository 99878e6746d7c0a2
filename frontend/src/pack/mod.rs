//! Syntax trees as bytes, which load many times faster than their text parses. The build packs the standard library.
//!
//! A program uses little of the files that it loads, so the members of a class, and the clauses and body of a method,
//! stay packed until they are asked for. Only the same build of refc reads the bytes, so they have no version.

mod bytes;
mod trees;

use std::cell::OnceCell;
use std::ops::{Deref, DerefMut};

use crate::FileId;
use crate::ast::SourceFile;
use bytes::{Pack, Reader, Writer};

pub fn pack(tree: &SourceFile) -> Vec<u8> {
    let mut writer = Writer::default();
    tree.write(&mut writer);
    writer.finish()
}

/// The tree that [`pack`] was given, as a tree of `file`.
pub fn unpack(file: FileId, bytes: &'static [u8]) -> SourceFile {
    SourceFile::read(&mut Reader::new(file, bytes))
}

/// A part of a tree that [`unpack`] may leave packed. Dereferencing unpacks it.
#[derive(Clone)]
pub struct OnDemand<T> {
    part: OnceCell<T>,
    /// Where to read `part` from, if it is empty.
    packed: Option<Reader>,
}

impl<T> OnDemand<T> {
    pub(crate) fn is_packed(&self) -> bool {
        self.part.get().is_none()
    }
}

impl<T> From<T> for OnDemand<T> {
    fn from(part: T) -> Self {
        OnDemand { part: part.into(), packed: None }
    }
}

impl<T: Pack> Deref for OnDemand<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.part.get_or_init(|| T::read(&mut self.packed.expect("a part that is not there is packed")))
    }
}

impl<T: Pack> DerefMut for OnDemand<T> {
    fn deref_mut(&mut self) -> &mut T {
        let _unpacked: &T = self;
        self.part.get_mut().expect("it has just been unpacked")
    }
}

impl<T: Pack + std::fmt::Debug> std::fmt::Debug for OnDemand<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        T::fmt(self, f)
    }
}

/// When a part is unpacked.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Unpacking {
    AtOnce,
    Later,
}

impl<T: Pack> OnDemand<T> {
    fn write_for(&self, unpacking: Unpacking, writer: &mut Writer) {
        (unpacking == Unpacking::Later).write(writer);
        match unpacking {
            Unpacking::AtOnce => T::write(self, writer),
            Unpacking::Later => writer.skippable(&**self),
        }
    }
}

impl<T: Pack> Pack for OnDemand<T> {
    fn write(&self, writer: &mut Writer) {
        self.write_for(Unpacking::Later, writer);
    }

    fn read(reader: &mut Reader) -> Self {
        match bool::read(reader) {
            true => OnDemand { part: OnceCell::new(), packed: Some(reader.skip()) },
            false => T::read(reader).into(),
        }
    }
}
