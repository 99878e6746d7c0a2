//! Scala source text to syntax trees, with the names, spans and diagnostics that every phase shares.

pub mod ast;
mod diagnostic;
mod name;
mod span;

pub use diagnostic::{Category, Code, Diagnostic, Label, Note, Severity};
pub use name::Name;
pub use span::{FileId, Span};
