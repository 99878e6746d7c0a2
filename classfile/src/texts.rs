//! A set of byte strings that lie in one buffer, so that adding one allocates nothing of its own.

use std::hash::Hasher;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxHasher;

struct Slot<T> {
    hash: u64,
    start: u32,
    end: u32,
    value: T,
}

/// A map from byte strings to small values.
pub(crate) struct Texts<T> {
    bytes: Vec<u8>,
    slots: HashTable<Slot<T>>,
}

impl<T> Default for Texts<T> {
    fn default() -> Self {
        Texts { bytes: Vec::new(), slots: HashTable::new() }
    }
}

fn hash(text: &[u8]) -> u64 {
    let mut hasher = FxHasher::default();
    hasher.write(text);
    hasher.finish()
}

impl<T: Copy> Texts<T> {
    pub fn with_capacity(count: usize) -> Self {
        const USUAL_LENGTH: usize = 24;
        Texts { bytes: Vec::with_capacity(count * USUAL_LENGTH), slots: HashTable::with_capacity(count) }
    }

    pub fn len(&self) -> usize {
        self.slots.len()
    }

    pub fn get(&self, text: &[u8]) -> Option<T> {
        let slot = self.slots.find(hash(text), |it| &self.bytes[it.start as usize..it.end as usize] == text);
        slot.map(|it| it.value)
    }

    /// The value of `text`, which is what `new` gives if it has none yet.
    pub fn get_or_insert(&mut self, text: &[u8], new: impl FnOnce() -> T) -> T {
        let (hash, bytes) = (hash(text), &mut self.bytes);
        let is_text = |it: &Slot<T>| it.hash == hash && &bytes[it.start as usize..it.end as usize] == text;
        match self.slots.entry(hash, is_text, |it| it.hash) {
            Entry::Occupied(known) => known.get().value,
            Entry::Vacant(free) => {
                let start = bytes.len() as u32;
                bytes.extend_from_slice(text);
                free.insert(Slot { hash, start, end: bytes.len() as u32, value: new() }).get().value
            }
        }
    }
}
