//! The rules of the language that can be checked only once everything has its type.

use refc_ir::SymbolId;

use crate::Checker;

/// Checks `classes`, which are all the classes of the files being compiled, nested and local ones too.
pub fn check<'a>(_checker: &'a Checker<'a>, _classes: &[SymbolId]) {}
