//! Congruence closure under case splits: functions, constructors, boxes and lambdas.
//!
//! The engine treats each application as an unknown, and each equation between objects as a proposition. Its solution
//! is then checked, in `solution`: where `x` and `y` got one value but `f(x)` and `f(y)` got two, the lemma
//! `x == y ⇒ f(x) == f(y)` goes back to it. Equalities thus pass both ways between arithmetic and congruence, and only
//! when they matter.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::floats;
use crate::normalize::Normalizer;
use crate::search::Engine;
use crate::term::{Args, Binary, Op, Sort, Term, Terms};

/// The terms of a query that arithmetic does not fully interpret.
#[derive(Default)]
pub(crate) struct Congruence {
    seen: FxHashSet<Term>,
    pub variables: Vec<Term>,
    pub applications: Vec<Term>,
    pub objects: Vec<Term>,
    pub equations: Vec<Term>,
    /// The primitive terms whose values are needed, each with the term that the engine knows it by.
    pub observed: FxHashMap<Term, Term>,
}

impl Congruence {
    pub fn len(&self) -> usize {
        self.seen.len()
    }

    /// Takes note of the new subterms of a formula, gives their number, and appends their axioms.
    pub fn register(
        &mut self,
        terms: &mut Terms,
        engine: &mut impl Engine,
        formula: Term,
        axioms: &mut Vec<Term>,
    ) -> usize {
        let before = self.len();
        let mut unvisited = vec![formula];
        while let Some(term) = unvisited.pop() {
            if !self.seen.insert(term) {
                continue;
            }
            let (op, args) = (terms.op(term), terms.owned_args(term));
            let mut needed = Args::new();
            if matches!(op, Op::Var(_)) {
                self.variables.push(term);
                needed.push(term);
            } else if op == Op::Eq && terms.sort(args[0]) == Sort::Object {
                self.equations.push(term);
                needed.push(term);
            } else if is_application(terms, term) {
                self.applications.push(term);
                needed.extend(args.iter().copied().chain([term]));
            }
            if terms.sort(term) == Sort::Object {
                self.objects.push(term);
            }
            for term in needed {
                if terms.sort(term) != Sort::Object && !self.observed.contains_key(&term) {
                    let view = if terms.sort(term).is_floating() { Normalizer::new(terms).rank(term) } else { term };
                    engine.observe(terms, view);
                    self.observed.insert(term, view);
                }
            }
            if !matches!(op, Op::Lambda(_)) {
                unvisited.extend(args);
            }
            push_axioms(terms, term, axioms);
        }
        self.len() - before
    }
}

fn is_application(terms: &Terms, term: Term) -> bool {
    match terms.op(term) {
        Op::Call(_) | Op::Construct(_) | Op::Field(..) | Op::Is(_) | Op::Box | Op::Unbox | Op::Apply => true,
        _ if floats::is_operation(terms, term) => true,
        Op::Binary(Binary::Div | Binary::Rem) => {
            terms.as_integer(terms.args(term)[1]).is_none_or(|divisor| divisor.is_zero())
        }
        _ => false,
    }
}

fn push_axioms(terms: &mut Terms, term: Term, axioms: &mut Vec<Term>) {
    let (op, sort, args) = (terms.op(term), terms.sort(term), terms.owned_args(term));
    let mut normalizer = Normalizer::new(terms);
    match (op, &args[..]) {
        (Op::Ite, &[condition, then, otherwise]) if sort == Sort::Object || sort.is_floating() => {
            for (case, branch) in [(condition, then), (normalizer.not(condition), otherwise)] {
                let taken = normalizer.eq(term, branch);
                axioms.push(normalizer.implies(&[case], taken));
            }
        }
        (Op::Is(constructor), &[object]) => {
            let count = normalizer.terms.field_sorts(constructor).len();
            let fields: Args = (0..count).map(|index| normalizer.terms.field(constructor, index, object)).collect();
            let rebuilt = normalizer.terms.construct(constructor, &fields);
            let is_rebuilt = normalizer.eq(object, rebuilt);
            axioms.push(normalizer.eq(term, is_rebuilt));
        }
        (Op::Eq, &[a, b]) if normalizer.terms.sort(a).is_floating() => {
            let (a, b) = (normalizer.rank(a), normalizer.rank(b));
            let same_rank = normalizer.eq(a, b);
            axioms.push(normalizer.eq(term, same_rank));
        }
        _ if floats::is_operation(terms, term) => axioms.extend(floats::axioms(terms, term)),
        _ => {}
    }
}
