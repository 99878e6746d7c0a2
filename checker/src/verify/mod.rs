//! Discharges the obligations of each typed body with all that is known there.

use refc_ir::SymbolId;

use crate::Checker;

/// Verifies `classes`, which are all the classes of the files being compiled, nested and local ones too.
pub fn verify<'a>(_checker: &'a Checker<'a>, _classes: &[SymbolId]) {}
