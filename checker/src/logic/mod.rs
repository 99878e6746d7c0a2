//! What programs mean to the solver.
//!
//! - [`analysis`] answers questions about definitions: purity, termination, the nature of `==`, library contracts.
//! - [`terms`] turns types, predicates and single operations into terms and facts.
//! - [`walk`] executes a typed tree symbolically, to verify it or to use it as a definition.
//!
//! Facts are statements about one *total model*, in which every pure function has a value for all arguments: its real
//! one where it returns, and an arbitrary one elsewhere. A value has a refined type when the predicate is true in that
//! model. A call that has not run adds only facts that some such model satisfies.

pub mod analysis;
pub mod terms;
pub mod timing;
pub mod trees;
pub mod walk;

use refc_ir::{PredicateId, SymbolId, TypeId};

use crate::Checker;
pub use analysis::{Knowledge, Logic};
use terms::Context;

/// Whether every value of `sub` meets the predicates of `sup` (see `Goal`), in the code of `owner` and given the branch
/// conditions `facts`, of which the impure ones say nothing. The typer asks this where a choice depends on the answer.
pub fn entails<'a>(checker: &'a Checker<'a>, owner: SymbolId, facts: &[PredicateId], sub: TypeId, sup: TypeId) -> bool {
    let logic = Logic::new(checker);
    logic.apart(|| {
        let mut cx = Context::new(logic);
        cx.enter_lexical_scope(owner, facts, None);
        let value = cx.some_value_of(logic.program.resolve(sub));
        cx.proves_type(value, logic.program.resolve(sup))
    })
}
