//! Predicates and types as terms of the solver.

use refc_ir::{PredicateId, SymbolId, TypeId};

use crate::Checker;

/// What has been worked out about the program's definitions.
#[derive(Default)]
pub struct Knowledge {}

/// Whether every value of `sub` meets the predicates of `sup` (see `Goal`), in the code of `owner` and given the branch
/// conditions `facts`, of which the impure ones say nothing. The typer asks this where a choice depends on the answer.
pub fn entails<'a>(
    _checker: &'a Checker<'a>,
    _owner: SymbolId,
    _facts: &[PredicateId],
    _sub: TypeId,
    _sup: TypeId,
) -> bool {
    false
}
