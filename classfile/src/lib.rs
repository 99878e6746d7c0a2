//! The JVM class-file format.

mod names;
pub mod reader;

pub use names::{decode_name, encode_name};
