//! The standard library as the binary holds it: one table of bytes, sorted by key and searched where it lies.
//!
//! The table is a count, then the start and length of each entry's key and value, then the keys and values. Numbers
//! have four bytes, the least significant first. A key starts with the byte of its [`Section`].

use std::borrow::Cow;
use std::collections::BTreeMap;

use refc_checker::{Artifact, ClassPath};
use refc_classfile::reader::ClassFile;
use refc_classfile::{LIBRARY_PREFIX, encode_name};

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum Section {
    /// Every package, with no value.
    Packages,
    /// From `scala/Option` to the paths of the sources that define it, a line each.
    Definitions,
    /// From a path to its text.
    Sources,
    /// From a path to its packed syntax tree.
    Trees,
    /// From a binary name to its class file.
    Classes,
    /// From a binary name to those of the library classes that it refers to, a line each.
    References,
    /// The binary names of the classes that are written in Java, with no value.
    JavaClasses,
}

#[derive(Clone, Copy)]
pub struct Library {
    table: &'static [u8],
    offers_sources: bool,
}

impl Library {
    pub const fn new(table: &'static [u8]) -> Library {
        Library { table, offers_sources: true }
    }

    /// Only the classes written in Java, for compiling the rest anew.
    pub fn without_sources(self) -> Library {
        Library { offers_sources: false, ..self }
    }

    fn number(self, index: usize) -> usize {
        u32::from_le_bytes(*self.table[index * 4..].first_chunk().expect("the table is whole")) as usize
    }

    fn slice(self, index: usize) -> &'static [u8] {
        &self.table[self.number(1 + 2 * index)..][..self.number(2 + 2 * index)]
    }

    /// The entries of a section from `key` on.
    fn entries_from(self, section: Section, key: &str) -> impl Iterator<Item = (&'static [u8], &'static [u8])> + use<> {
        let (mut low, mut high) = (0, self.number(0));
        while low < high {
            let middle = low.midpoint(high);
            let stored = self.slice(2 * middle);
            if (stored[0], &stored[1..]) < (section as u8, key.as_bytes()) { low = middle + 1 } else { high = middle }
        }
        let entry =
            move |index| Some((self.slice(2 * index).strip_prefix(&[section as u8])?, self.slice(2 * index + 1)));
        (low..self.number(0)).map_while(entry)
    }

    fn get(self, section: Section, key: &str) -> Option<&'static [u8]> {
        self.entries_from(section, key).next().filter(|entry| entry.0 == key.as_bytes()).map(|entry| entry.1)
    }

    /// A value of `Definitions`, `Sources` or `References`.
    fn text(self, section: Section, key: &str) -> &'static str {
        let bytes = self.get(section, key).unwrap_or_default();
        debug_assert!(str::from_utf8(bytes).is_ok());
        // SAFETY: the build wrote this value from a `str`. Validating it would page in sources that are seldom read.
        unsafe { str::from_utf8_unchecked(bytes) }
    }

    pub fn class_file(self, binary_name: &str) -> Option<&'static [u8]> {
        self.get(Section::Classes, binary_name)
    }

    /// All class files, by binary name.
    pub fn classes(self) -> BTreeMap<String, &'static [u8]> {
        let entries = (0..self.number(0)).map(|index| (self.slice(2 * index), self.slice(2 * index + 1)));
        let classes = entries.filter(|(key, _)| key[0] == Section::Classes as u8);
        classes.map(|(key, bytes)| (String::from_utf8_lossy(&key[1..]).into_owned(), bytes)).collect()
    }

    /// The library classes that `classes` can reach, by binary name.
    pub fn reachable_from<'c>(self, classes: impl Iterator<Item = &'c [u8]>) -> BTreeMap<String, &'static [u8]> {
        let mut roots: Vec<_> = classes.flat_map(library_references).collect();
        roots.sort_unstable();
        roots.dedup();
        let mut pending: Vec<&str> = roots.iter().map(String::as_str).collect();
        let mut reached = BTreeMap::new();
        while let Some(name) = pending.pop() {
            if !reached.contains_key(name)
                && let Some(bytes) = self.get(Section::Classes, name)
            {
                reached.insert(name.to_owned(), bytes);
                pending.extend(self.text(Section::References, name).lines());
            }
        }
        reached
    }

    fn java_class(self, package: &str, name: &str) -> Option<Artifact> {
        let below = package.strip_prefix("scala/")?;
        let binary_name = format!("{LIBRARY_PREFIX}{below}/{}", encode_name(name));
        self.get(Section::JavaClasses, &binary_name)?;
        let bytes = Cow::Borrowed(self.get(Section::Classes, &binary_name)?);
        Some(Artifact::Class { container: "the standard library".to_owned(), bytes })
    }
}

/// The binary names of the library classes that a class file of refc's own refers to.
pub fn library_references(class: &[u8]) -> Vec<String> {
    let mut names = ClassFile::parse(class).and_then(|it| it.referenced_classes()).expect("refc writes sound classes");
    names.retain(|name| name.starts_with(LIBRARY_PREFIX));
    names
}

impl ClassPath for Library {
    fn has_package(&self, package: &str) -> bool {
        self.get(Section::Packages, package).is_some()
    }

    fn find(&self, package: &str, name: &str) -> Vec<Artifact> {
        let source = |path| {
            let tree = self.get(Section::Trees, path).expect("each source has its tree");
            Artifact::Source { path, text: self.text(Section::Sources, path), tree }
        };
        let sources = self
            .text(Section::Definitions, &format!("{package}/{name}"))
            .lines()
            .filter(|_| self.offers_sources)
            .map(source);
        sources.chain(self.java_class(package, name)).collect()
    }

    fn names(&self, package: &str) -> Vec<String> {
        let prefix = if package.is_empty() { String::new() } else { format!("{package}/") };
        let below =
            |section| self.entries_from(section, &prefix).map_while(|(key, _)| key.strip_prefix(prefix.as_bytes()));
        let names = below(Section::Definitions).chain(below(Section::Packages)).filter(|name| !name.contains(&b'/'));
        names.map(|name| String::from_utf8_lossy(name).into_owned()).collect()
    }
}
