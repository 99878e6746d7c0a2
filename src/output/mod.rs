//! Writes compiled classes, and the other files that a compilation can give.

mod folder;
mod jar;
mod launcher;
mod manifest;
mod queries;
mod shipping;

pub use folder::write_folder;
pub use jar::write_jar;
pub use launcher::{LAUNCHER, launcher};
pub use queries::write_queries;
use refc_classfile::encode_name;
use refc_ir::EntryPoint;
pub use shipping::Shipment;

/// A binary name, such as `p/Outer$Inner`, and the contents of its file.
pub type Class<'c> = (&'c str, &'c [u8]);

/// The name that `java` knows an entry point by.
pub fn main_class(entry_point: &EntryPoint) -> String {
    entry_point.class_name.split('.').map(encode_name).collect::<Vec<_>>().join(".")
}

/// Whether a binary name is a path that stays inside the output folder on every system.
fn is_contained(binary_name: &str) -> bool {
    binary_name.split('/').all(|part| !part.is_empty() && !part.contains(['.', '\\', ':', '\n', '\0']))
}
