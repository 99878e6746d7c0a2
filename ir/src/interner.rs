//! An arena that holds each value once, so that equal values have equal ids.

use std::cell::RefCell;
use std::hash::{BuildHasher, Hash};

use cranelift_entity::EntityRef;
use elsa::FrozenVec;
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// The hash of whatever identifies a value. It is kept beside each id, so that growing the table touches no value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Digest(u32);

impl Digest {
    #[inline]
    pub fn of(key: impl Hash) -> Digest {
        Digest(FxBuildHasher.hash_one(key) as u32)
    }

    /// The table uses the highest and the lowest bits.
    fn widened(self) -> u64 {
        u64::from(self.0) << 32 | u64::from(self.0)
    }
}

pub(crate) struct Interner<Id, T> {
    values: FrozenVec<Box<T>>,
    index: RefCell<HashTable<(Digest, Id)>>,
}

impl<Id, T> Default for Interner<Id, T> {
    fn default() -> Self {
        Interner { values: FrozenVec::new(), index: RefCell::default() }
    }
}

impl<Id: EntityRef, T> Interner<Id, T> {
    #[inline(always)]
    pub fn get(&self, id: Id) -> &T {
        self.values.get(id.index()).expect("an id comes from its own arena")
    }

    #[inline]
    pub fn find(&self, digest: Digest, is_wanted: impl Fn(&T) -> bool) -> Option<Id> {
        let index = self.index.borrow();
        index.find(digest.widened(), |&(own, id)| own == digest && is_wanted(self.get(id))).map(|&(_, id)| id)
    }

    /// Adds a value that [`Interner::find`] has not found.
    pub fn insert(&self, digest: Digest, value: T) -> Id {
        let id = self.push(value);
        self.index.borrow_mut().insert_unique(digest.widened(), (digest, id), |&(own, _)| own.widened());
        id
    }

    /// Adds a value that will never be searched for, because the caller keeps its id.
    pub fn push(&self, value: T) -> Id {
        self.values.push(Box::new(value));
        Id::new(self.values.len() - 1)
    }
}
