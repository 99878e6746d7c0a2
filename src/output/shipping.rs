//! Chooses what of the standard library goes beside a program's own classes.

use std::borrow::Cow;
use std::collections::BTreeMap;

use refc_checker::{Artifact, ClassPath};
use refc_classfile::trim;

use super::Classes;
use crate::LIBRARY;
use crate::class_path::SearchPath;
use crate::jdk::Jdk;

/// The classes that the program can reach, unchanged. Beside another build, whose copies may be trimmed, all of them.
pub fn whole(program: &BTreeMap<String, Vec<u8>>, search_path: &SearchPath) -> Classes {
    let classes = match search_path.has_library_classes() {
        true => LIBRARY.classes(),
        false => LIBRARY.reachable_from(program.values().map(Vec::as_slice)),
    };
    classes.into_iter().map(|(name, bytes)| (name, Cow::Borrowed(bytes))).collect()
}

/// Only the methods that the program can run, unless there is no telling which those are.
pub fn trimmed(program: &BTreeMap<String, Vec<u8>>, search_path: &SearchPath) -> Option<Classes> {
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
