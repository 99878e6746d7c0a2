//! The list of the classes that refc has written to a folder, by which the next build knows what it may remove.
//!
//! Each line is a fingerprint of the contents and a binary name, so a file that another tool has replaced is spared.

use std::collections::BTreeSet;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

pub const FILE_NAME: &str = ".refc-classes";

pub type Manifest<'a> = BTreeSet<(&'a str, u64)>;

pub fn fingerprint(bytes: &[u8]) -> u64 {
    FxBuildHasher.hash_one(bytes)
}

/// Leaves out the lines that refc cannot have written.
pub fn parse(text: &str) -> Manifest<'_> {
    let entries = text.lines().filter_map(|line| line.split_once(' ')).filter(|(_, name)| super::is_contained(name));
    entries.filter_map(|(fingerprint, name)| Some((name, u64::from_str_radix(fingerprint, 16).ok()?))).collect()
}

pub fn print(manifest: &Manifest) -> String {
    manifest.iter().map(|(name, fingerprint)| format!("{fingerprint:016x} {name}\n")).collect()
}
