//! Chooses what of the standard library goes beside a program's own classes.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::OnceLock;

use refc_checker::{Artifact, ClassPath};
use refc_classfile::trim;

use super::Class;
use crate::LIBRARY;
use crate::class_path::SearchPath;
use crate::jdk::Jdk;

type Classes = BTreeMap<String, Cow<'static, [u8]>>;

/// A program's classes, and those of the library that go with them.
pub struct Shipment<'s> {
    own: BTreeMap<String, Vec<u8>>,
    library: OnceLock<Classes>,
    search_path: &'s SearchPath,
    /// Whether no other code will call the program or the library beside it.
    is_closed: bool,
}

impl<'s> Shipment<'s> {
    pub fn new(own: BTreeMap<String, Vec<u8>>, search_path: &'s SearchPath, is_closed: bool) -> Shipment<'s> {
        Shipment { own, library: OnceLock::new(), search_path, is_closed }
    }

    pub fn own(&self) -> impl Iterator<Item = Class<'_>> {
        self.own.iter().map(|(name, bytes)| (&**name, &**bytes))
    }

    /// Worked out when it is first asked for. A class of the program replaces the library's of the same name.
    pub fn library(&self) -> impl Iterator<Item = Class<'_>> {
        let choose = || {
            let trimmed = self.is_closed.then(|| trimmed(&self.own, self.search_path)).flatten();
            trimmed.unwrap_or_else(|| whole(&self.own, self.search_path))
        };
        let classes = self.library.get_or_init(choose).iter().map(|(name, bytes)| (&**name, &**bytes));
        classes.filter(|(name, _)| !self.own.contains_key(*name))
    }
}

/// The classes that the program can reach, unchanged. Beside another build, whose copies may be trimmed, all of them.
fn whole(program: &BTreeMap<String, Vec<u8>>, search_path: &SearchPath) -> Classes {
    let classes = match search_path.has_library_classes() {
        true => LIBRARY.classes(),
        false => LIBRARY.reachable_from(program.values().map(Vec::as_slice)),
    };
    classes.into_iter().map(|(name, bytes)| (name, Cow::Borrowed(bytes))).collect()
}

/// Only the methods that the program can run, unless there is no telling which those are.
fn trimmed(program: &BTreeMap<String, Vec<u8>>, search_path: &SearchPath) -> Option<Classes> {
    let classes = trim::trim(program, &Available(&search_path.jdk)).ok()??;
    Some(classes.into_iter().map(|(name, bytes)| (name, Cow::Owned(bytes))).collect())
}

struct Available<'j>(&'j Jdk);

impl<'a> trim::Classes<'a> for Available<'_> {
    fn library(&self, binary_name: &str) -> Option<&'a [u8]> {
        LIBRARY.class_file(binary_name)
    }

    fn foreign(&self, binary_name: &str) -> Option<Cow<'a, [u8]>> {
        let (package, name) = binary_name.rsplit_once('/')?;
        match self.0.find(package, name).pop()? {
            Artifact::Class { bytes, .. } => Some(bytes),
            _ => None,
        }
    }
}
