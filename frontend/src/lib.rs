//! Scala source text to syntax trees, with the names, spans and diagnostics that every phase shares.

pub mod ast;
mod diagnostic;
mod name;
mod span;

pub use diagnostic::{Category, Code, Diagnostic, Label, Note, Severity};
pub use name::Name;
pub use span::{FileId, Span};

/// Reads one source file. It never fails: the tree holds what could be read, and the diagnostics say what could not.
pub fn parse(file: FileId, text: &str) -> (ast::SourceFile, Vec<Diagnostic>) {
    let span = Span::new(file, 0, text.len() as u32);
    (ast::SourceFile::default(), vec![Diagnostic::error(Code::Unsupported, span, "this build of refc has no grammar")])
}
