//! A position in big-endian bytes.

use byteorder::{BigEndian, ByteOrder};

use super::{Malformed, Result};

#[derive(Clone)]
pub struct Input<'a> {
    bytes: &'a [u8],
    pub position: usize,
}

impl<'a> Input<'a> {
    #[inline]
    pub fn at(bytes: &'a [u8], position: usize) -> Input<'a> {
        Input { bytes, position }
    }

    #[inline]
    pub fn take(&mut self, length: usize) -> Result<&'a [u8]> {
        let taken = self.bytes.get(self.position..).and_then(|rest| rest.get(..length));
        self.position = self.position.saturating_add(length);
        taken.ok_or(Malformed("it ends too early"))
    }

    #[inline]
    pub fn u8(&mut self) -> Result<u8> {
        Ok(self.take(1)?[0])
    }

    #[inline]
    pub fn u16(&mut self) -> Result<u16> {
        self.take(2).map(BigEndian::read_u16)
    }

    #[inline]
    pub fn u32(&mut self) -> Result<u32> {
        self.take(4).map(BigEndian::read_u32)
    }

    pub fn u64(&mut self) -> Result<u64> {
        self.take(8).map(BigEndian::read_u64)
    }

    /// A two-byte count, and then that many items.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let count = self.u16()?;
        let mut items = Vec::with_capacity(count.into());
        for _ in 0..count {
            items.push(item(self)?);
        }
        Ok(items)
    }
}
