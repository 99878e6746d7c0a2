//! The JVM class-file format.

mod names;
pub mod reader;
mod texts;
pub mod trim;
pub mod writer;

pub use names::{LIBRARY_PREFIX, decode_name, encode_name, source_path};
