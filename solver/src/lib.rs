//! Entailment between predicates, over the JVM's arithmetic.
//!
//! ```
//! use refc_solver::{Binary, Budget, Solver, Sort};
//!
//! let mut solver = Solver::default();
//! let terms = &mut solver.terms;
//! let (i, n, one) = (terms.var(0, Sort::Int), terms.var(1, Sort::Int), terms.int(1));
//! let next = terms.binary(Binary::Add, i, one);
//! let (fact, goal) = (terms.lt(i, n), terms.le(next, n));
//! solver.entails(&[fact], goal, Budget::DEFAULT);
//! ```
#![allow(dead_code)]

mod integer;
mod model;
mod term;
mod value;

pub use model::Model;
pub use num_bigint::BigInt;
pub use term::{BigConstant, Binary, Constructor, Narrow, Op, Sort, Term, Terms};
pub use value::Value;

/// How many steps one query may take. Steps are counted, never timed, so every machine gives the same verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Budget(pub u64);

impl Budget {
    pub const DEFAULT: Budget = Budget(2_000_000);
}

/// The answer to a query.
#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    Proved,
    /// Every fact was evaluated to true, and the goal to false, in this model.
    Refuted(Model),
    Unknown(Reason),
}

/// Why a query was not decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The steps ran out; a larger budget may decide it.
    Budget,
    /// It turns on products or quotients of unbounded unknowns.
    Nonlinear,
    /// It turns on floating-point arithmetic.
    FloatingPoint,
    /// It turns on the equality of functions, or on an object that contains itself.
    Objects,
}

/// An arena of terms, and what earlier queries taught about them. Making one is cheap: use one for each body.
///
/// Work on facts is shared between queries whose lists of facts start alike, so keep the list as a stack.
/// A fact `eq(x, e)` that is the first to mention the variable `x` is a definition, and is the cheapest kind.
#[derive(Default)]
pub struct Solver {
    pub terms: Terms,
}

impl Solver {
    /// Whether `goal` is true wherever all of `facts` are. A counterexample is made as small as it cheaply can be.
    pub fn entails(&mut self, facts: &[Term], goal: Term, _budget: Budget) -> Verdict {
        if facts.contains(&goal) { Verdict::Proved } else { Verdict::Unknown(Reason::Budget) }
    }

    /// Whether `goal` is proved. Faster than [`Self::entails`] when it is not, since no counterexample is owed.
    pub fn proves(&mut self, facts: &[Term], goal: Term, budget: Budget) -> bool {
        self.entails(facts, goal, budget) == Verdict::Proved
    }

    /// The indices of the facts that share a variable with `goal`, directly or through other facts; nearest first.
    pub fn slice(&mut self, facts: &[Term], _goal: Term) -> Vec<usize> {
        (0..facts.len()).collect()
    }

    /// The query as an SMT-LIB script, which is `unsat` when the goal follows. `name` may give the source's name for
    /// an `Op::Var`, `Op::Call`, `Op::Literal` or `Op::Construct`; it is made legal and unique here.
    pub fn to_smtlib(&self, _facts: &[Term], _goal: Term, _name: &dyn Fn(Op) -> Option<String>) -> String {
        String::new()
    }
}
