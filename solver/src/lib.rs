//! Entailment between predicates, over the JVM's arithmetic.
//!
//! ```
//! use refc_solver::{Binary, Budget, Solver, Sort, Verdict};
//!
//! let mut solver = Solver::default();
//! let terms = &mut solver.terms;
//! let (i, n, one) = (terms.var(0, Sort::Int), terms.var(1, Sort::Int), terms.int(1));
//! let next = terms.binary(Binary::Add, i, one);
//! let (fact, goal) = (terms.lt(i, n), terms.le(next, n));
//! assert_eq!(solver.entails(&[fact], goal, Budget::DEFAULT), Verdict::Proved);
//! ```
//!
//! The solver recurses on the depth of terms, so very deep ones need a large stack.
//!
//! A query goes through the modules in this order:
//!
//! | Modules | Job |
//! |---|---|
//! | `op`, `term`, `value`, `model` | terms and what they mean |
//! | `solver`, `facts`, `slice` | pick the facts that bear on the goal; cache verdicts; confirm counterexamples |
//! | `normalize`, `egraph`, `order` | normal forms, and the equalities and comparisons that hold outright |
//! | `decide` | run the methods below, the cheapest first, within a `budget` |
//! | `range`, `bounds` | intervals and known bits |
//! | `sample` | try likely counterexamples; shrink those that are found |
//! | `search`, `congruence`, `solution`, `floats` | check an engine's solutions against functions, objects and floats |
//! | `linear` | the engine for case splits over ideal integers, on `integer` |
//! | `bitblast` | the engine for circuits |

mod bitblast;
mod bounds;
mod budget;
mod congruence;
mod decide;
mod egraph;
mod facts;
mod floats;
mod integer;
mod linear;
mod model;
mod normalize;
mod op;
mod order;
mod range;
mod sample;
mod search;
mod slice;
mod smtlib;
mod solution;
mod solver;
mod term;
mod value;

pub use budget::Budget;
pub use model::Model;
pub use num_bigint::BigInt;
pub use solver::{Reason, Solver, Verdict};
pub use term::{BigConstant, Binary, Constructor, Narrow, Op, Sort, Term, Terms};
pub use value::Value;
