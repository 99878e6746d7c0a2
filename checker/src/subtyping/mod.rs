//! Subtyping (SLS 3.5.2, and the paper's `S-` rules), under bounds on type variables.

mod assumptions;
mod avoid;
mod compare;
mod constraints;
mod join;
mod refinements;
mod solve;
mod variables;

pub use assumptions::{Assumptions, Narrowing};
pub use avoid::{avoid, avoid_symbols};
pub use constraints::{Constraints, Snapshot};
use refc_ir::{Goal, PredicateId, Program, SymbolId, TypeId};
use smallvec::SmallVec;
pub use solve::Direction;
pub use variables::is_trivial;

use crate::Checker;

/// What a comparison does when it comes to a predicate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Predicates {
    /// Asks the solver at once, with the lexical facts.
    Ask,
    /// Records a goal for verification, unless a choice depends on the answer.
    Defer,
    Ignore,
}

pub struct Subtyper<'s, 'a> {
    checker: &'a Checker<'a>,
    program: Program<'a>,
    owner: SymbolId,
    assumptions: &'s Assumptions,
    constraints: &'s mut Constraints,
    predicates: Predicates,
    /// What has been deferred.
    pub goals: Vec<Goal>,
    /// The comparisons under way, outermost first.
    pending: SmallVec<[(TypeId, TypeId); 8]>,
    /// How many type argument lists enclose the present comparison.
    nesting: u32,
    steps: u32,
}

impl<'s, 'a> Subtyper<'s, 'a> {
    /// Compares types as the code of `owner` sees them.
    #[inline]
    pub fn new(
        checker: &'a Checker<'a>,
        owner: SymbolId,
        assumptions: &'s Assumptions,
        constraints: &'s mut Constraints,
        predicates: Predicates,
    ) -> Self {
        let program = checker.program().seen_inside(owner);
        let (goals, pending) = (Vec::new(), SmallVec::new());
        Subtyper { checker, program, owner, assumptions, constraints, predicates, goals, pending, nesting: 0, steps: 0 }
    }

    /// Whether `sub` conforms to `sup`. Type variables are narrowed to make it so; a failure leaves them as they were.
    pub fn is_subtype(&mut self, sub: TypeId, sup: TypeId) -> bool {
        sub == sup || self.attempt(|this| this.compare(sub, sup))
    }

    /// Runs `comparison`, and takes back all that it did if it fails.
    fn attempt(&mut self, comparison: impl FnOnce(&mut Self) -> bool) -> bool {
        let (snapshot, goals) = (self.constraints.snapshot(), self.goals.len());
        let holds = comparison(self);
        if !holds {
            self.constraints.roll_back(self.program, snapshot);
            self.goals.truncate(goals);
        }
        holds
    }

    fn with_predicates<T>(&mut self, predicates: Predicates, run: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.predicates, predicates);
        let result = run(self);
        self.predicates = outer;
        result
    }
}

/// Whether `sub` conforms to `sup` in the code of `owner`.
pub fn is_subtype<'a>(checker: &'a Checker<'a>, owner: SymbolId, sub: TypeId, sup: TypeId) -> bool {
    is_subtype_given(checker, owner, &[], sub, sup)
}

/// As [`is_subtype`], where `facts` hold.
pub fn is_subtype_given<'a>(
    checker: &'a Checker<'a>,
    owner: SymbolId,
    facts: &[PredicateId],
    sub: TypeId,
    sup: TypeId,
) -> bool {
    let assumptions = facts.iter().fold(Assumptions::default(), |known, &fact| known.with_fact(fact));
    Subtyper::new(checker, owner, &assumptions, &mut Constraints::default(), Predicates::Ask).is_subtype(sub, sup)
}

/// As [`is_subtype`], as if no type had a refinement.
pub fn is_subtype_unrefined<'a>(checker: &'a Checker<'a>, owner: SymbolId, sub: TypeId, sup: TypeId) -> bool {
    Subtyper::new(checker, owner, &Assumptions::default(), &mut Constraints::default(), Predicates::Ignore)
        .is_subtype(sub, sup)
}
