//! Interned text: identifiers, and the contents of string literals.
//!
//! The table is shared by all threads and lives as long as the process, so a `Name` needs no context to be read.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{LazyLock, Mutex};

use rustc_hash::FxHashMap;

/// Interned text. Equality and hashing take constant time; the order is that of the text.
///
/// The hash is an address, so never let the iteration order of a map keyed by names reach the output.
#[derive(Clone, Copy)]
pub struct Name(&'static &'static str);

static TABLE: LazyLock<Mutex<FxHashMap<&'static str, Name>>> = LazyLock::new(Mutex::default);

impl Name {
    pub fn new(text: &str) -> Name {
        let mut table = TABLE.lock().expect("interning never panics");
        if let Some(&name) = table.get(text) {
            return name;
        }
        let text: &'static str = Box::leak(text.into());
        let name = Name(Box::leak(Box::new(text)));
        table.insert(text, name);
        name
    }

    pub fn as_str(self) -> &'static str {
        self.0
    }

    /// This name followed by `suffix`.
    pub fn with_suffix(self, suffix: &str) -> Name {
        Name::new(&format!("{self}{suffix}"))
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
