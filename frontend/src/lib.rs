//! Scala source text to syntax trees, with the names, spans and diagnostics that every phase shares.
//!
//! `lexer` makes tokens, `layout` gives line ends their meaning, and `grammar` parses, calling `desugar` from its actions.

pub mod ast;
mod constant;
mod desugar;
mod diagnostic;
mod flags;
mod grammar;
mod layout;
mod lexer;
mod name;
pub mod pack;
mod span;
mod token;

pub use diagnostic::{Category, Code, Diagnostic, Label, Note, Severity};
pub use name::Name;
pub use span::{FileId, Span};

/// How deep brackets, blocks, expressions and types may nest. An expression in brackets counts as two levels.
pub const MAX_NESTING: usize = 2_000;

/// How tall a tree may grow through chains such as `a + b + c` or `a.b.c`, together with their nesting.
pub const MAX_TREE_HEIGHT: usize = 12_000;

/// The largest source file, in bytes.
pub const MAX_FILE_SIZE: usize = 16 << 20;

/// Reads one source file. It never fails: the tree holds what could be read, and the diagnostics say what could not.
///
/// Input that nests to `MAX_NESTING` needs some 32 MB of stack.
pub fn parse(file: FileId, text: &str) -> (ast::SourceFile, Vec<Diagnostic>) {
    if text.len() > MAX_FILE_SIZE {
        let message = format!("this file is larger than {} MiB", MAX_FILE_SIZE >> 20);
        return (
            ast::SourceFile::default(),
            vec![Diagnostic::error(Code::LimitExceeded, Span::new(file, 0, 0), message)],
        );
    }
    let lexer::Lexed { tokens, options, mut diagnostics } = lexer::lex(file, text);
    let (stats, grammar_diagnostics) = grammar::parse(layout::Layout::new(tokens, text), &options);
    diagnostics.extend(grammar_diagnostics);
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    diagnostics.dedup_by_key(|diagnostic| diagnostic.span.start);
    (ast::SourceFile { stats, options }, diagnostics)
}
