//! Interned text: identifiers, and the contents of string literals.
//!
//! The table is shared by all threads and lives as long as the process, so a `Name` needs no context to be read.

use std::cell::Cell;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Mutex;

use rustc_hash::{FxBuildHasher, FxHashMap};

/// Interned text. Equality and hashing take constant time; the order is that of the text.
///
/// The hash is an address, so never let the iteration order of a map keyed by names reach the output.
#[derive(Clone, Copy)]
// Aligned as a `Span` is, so that the two together need no padding.
#[repr(Rust, packed(4))]
pub struct Name(&'static &'static str);

static TABLE: Mutex<FxHashMap<&'static str, Name>> = Mutex::new(FxHashMap::with_hasher(FxBuildHasher));

const RECENT_SLOTS: usize = 1024;

thread_local! {
    /// The last name of each hash that this thread asked for. It spares most requests the table's lock.
    static RECENT: [Cell<Option<Name>>; RECENT_SLOTS] = const { [const { Cell::new(None) }; RECENT_SLOTS] };
}

impl Name {
    pub fn new(text: &str) -> Name {
        RECENT.with(|recent| {
            let slot = &recent[FxBuildHasher.hash_one(text) as usize % RECENT_SLOTS];
            let name = slot.get().filter(|name| name.as_str() == text).unwrap_or_else(|| Name::intern(text));
            slot.set(Some(name));
            name
        })
    }

    #[cold]
    fn intern(text: &str) -> Name {
        let mut table = TABLE.lock().expect("interning never panics");
        if let Some(&name) = table.get(text) {
            return name;
        }
        let text: &'static str = Box::leak(text.into());
        let name = Name(Box::leak(Box::new(text)));
        table.insert(text, name);
        name
    }

    #[inline]
    pub fn as_str(self) -> &'static str {
        self.0
    }

    /// This name followed by `suffix`.
    pub fn with_suffix(self, suffix: &str) -> Name {
        Name::new(&[self.as_str(), suffix].concat())
    }
}

/// The `Name` of a string literal, interned on first use only.
#[macro_export]
macro_rules! name {
    ($text:literal) => {{
        static NAME: ::std::sync::LazyLock<$crate::Name> = ::std::sync::LazyLock::new(|| $crate::Name::new($text));
        *NAME
    }};
}

impl PartialEq for Name {
    fn eq(&self, other: &Name) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Name {}

impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Name) -> std::cmp::Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Name) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{self}`")
    }
}
