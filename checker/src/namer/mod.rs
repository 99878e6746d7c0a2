//! Enters definitions, and completes each symbol on first use.

use refc_frontend::ast::SourceFile;
use refc_ir::{Demand, FileId, Flags, SymbolId, Unit};

use crate::Checker;

#[derive(Default)]
pub struct Namer<'a> {
    marker: std::marker::PhantomData<std::cell::Cell<&'a ()>>,
}

pub struct EnteredFile;

/// Enters a file's top-level definitions into their packages. `origin` is `LIBRARY` or empty.
pub fn enter_file<'a>(_checker: &'a Checker<'a>, _file: FileId, _tree: SourceFile, _origin: Flags) -> EnteredFile {
    EnteredFile
}

/// Types all that the files define. Gives their units and all their classes, nested and local ones too.
pub fn complete_files<'a>(_checker: &'a Checker<'a>, _files: Vec<EnteredFile>) -> (Vec<Unit>, Vec<SymbolId>) {
    (Vec::new(), Vec::new())
}

pub fn complete<'a>(_checker: &'a Checker<'a>, _symbol: SymbolId, _demand: Demand) {}
