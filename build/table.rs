//! Writes the table that [`crate::library`] reads.

use std::collections::BTreeMap;

use crate::library::{Section, library_references};

#[derive(Default)]
pub struct Table {
    entries: BTreeMap<Vec<u8>, Vec<u8>>,
}

impl Table {
    fn entry(&mut self, section: Section, key: &str) -> &mut Vec<u8> {
        self.entries.entry([&[section as u8], key.as_bytes()].concat()).or_default()
    }

    pub fn insert(&mut self, section: Section, key: &str, value: Vec<u8>) {
        *self.entry(section, key) = value;
    }

    pub fn add_line(&mut self, section: Section, key: &str, line: &str) {
        self.entry(section, key).extend(line.bytes().chain([b'\n']));
    }

    /// Adds all packages around a definition such as `scala/util/Try`.
    pub fn add_package_of(&mut self, definition: &str) {
        for (slash, _) in definition.match_indices('/') {
            self.entry(Section::Packages, &definition[..slash]);
        }
    }

    pub fn add_class(&mut self, name: &str, bytes: Vec<u8>) {
        for reference in library_references(&bytes) {
            self.add_line(Section::References, name, &reference);
        }
        self.insert(Section::Classes, name, bytes);
    }

    /// The keys lie together, so that a search touches few pages.
    pub fn to_bytes(&self) -> Vec<u8> {
        let number = |it: usize| u32::try_from(it).expect("the library is under 4 GB").to_le_bytes();
        let mut bytes = number(self.entries.len()).to_vec();
        let mut key_start = 4 + 16 * self.entries.len();
        let mut value_start = key_start + self.entries.keys().map(Vec::len).sum::<usize>();
        for (key, value) in &self.entries {
            bytes.extend([key_start, key.len(), value_start, value.len()].into_iter().flat_map(number));
            key_start += key.len();
            value_start += value.len();
        }
        self.entries.keys().chain(self.entries.values()).for_each(|part| bytes.extend_from_slice(part));
        bytes
    }
}
