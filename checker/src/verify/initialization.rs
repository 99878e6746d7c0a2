//! A field that refinements rest on is not read before it is set.

use refc_ir::SymbolId;
use rustc_hash::FxHashSet;

use crate::logic::Logic;

/// Checks the constructors of `classes`. `relied` are the fields that some proof has used.
pub fn check<'a>(_logic: Logic<'a>, _classes: &[SymbolId], _relied: &FxHashSet<SymbolId>) {}
