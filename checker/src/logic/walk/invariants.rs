//! The inference of loop invariants (Flanagan and Leino's Houdini).
//!
//! A rehearsal of the body on arbitrary values collects what it compares and what it must prove. From those, and from
//! the initial values, come candidate comparisons. The ones that hold on entry are assumed, and any that one more turn
//! does not keep is dropped, until all are kept. Each check is in the JVM's arithmetic, so overflow cannot slip by.

use refc_solver::{Budget, Op, Term, Verdict};

use super::Walk;
use super::candidates;
use super::loops::Cycle;
use crate::logic::terms::{Context, Reason, Value};

/// Loops nested deeper than this get no invariants, as each level multiplies the work.
const NESTING_LIMIT: usize = 4;

/// How many candidates are put to the solver for one loop and those within it. Four nested loops take about 800.
const TRIAL_LIMIT: u32 = 20_000;
/// A trial counts once more for every so many facts that it is made under.
const PREMISES_PER_TRIAL: usize = 100;

/// The work done for the outermost loop that is being walked.
#[derive(Default)]
pub(super) struct Nest {
    depth: u32,
    trials: u32,
}

impl Nest {
    pub fn enter(&mut self) {
        self.depth += 1;
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
        if self.depth == 0 {
            self.trials = 0;
        }
    }

    fn is_spent(&self) -> bool {
        self.trials >= TRIAL_LIMIT
    }
}

/// A walk that the observer hears nothing of.
#[derive(Default)]
pub(super) struct Rehearsal {
    /// The conditions and goals that have been met.
    pub seen: Vec<Term>,
    /// Whether inner loops get invariants too.
    is_thorough: bool,
    has_inner_loop: bool,
    nesting: usize,
}

/// One turn of a loop from arbitrary values.
struct Turn {
    /// Each variable's value at the head, with its value at the end.
    step: Vec<(Term, Term)>,
    /// What is known at the end, but for the candidates.
    premises: Vec<Term>,
    rehearsal: Rehearsal,
}

impl<'a> Walk<'_, 'a> {
    /// Walks code that the observer sees at another time.
    pub(super) fn unobserved<T>(&mut self, code: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.rehearsal.replace(Rehearsal::default());
        let result = code(self);
        self.rehearsal = outer;
        result
    }

    /// Offers a condition as a source of candidates to the loop that is being rehearsed.
    pub(super) fn note_seen(&mut self, condition: Term) {
        self.rehearsal.iter_mut().for_each(|rehearsal| rehearsal.seen.push(condition));
    }

    /// Whether to look for the invariants of a loop that changes variables, which is hereby noted.
    pub(super) fn wants_invariants(&mut self) -> bool {
        match &mut self.rehearsal {
            _ if self.nest.is_spent() => false,
            Some(outer) => {
                outer.has_inner_loop = true;
                outer.is_thorough && outer.nesting < NESTING_LIMIT
            }
            None => self.observer.as_mut().is_some_and(|it| it.wants_invariants()),
        }
    }

    /// Pairs the present value of each `changed` variable, which is that at the head of the loop, with another.
    pub(super) fn pair_with_heads(&mut self, changed: &[usize], others: Vec<Value>) -> Vec<(Term, Term)> {
        let pair = |(&index, other): (&usize, Value)| {
            let head = self.variables[index].1;
            (head.term, self.cx.adapt(other, head.ty).term)
        };
        changed.iter().zip(others).map(pair).collect()
    }

    /// `entry` pairs each variable's value at the head with its initial value.
    pub(super) fn invariants(&mut self, cycle: Cycle<'_, 'a>, changed: &[usize], entry: &[(Term, Term)]) -> Vec<Term> {
        let outer = self.cx.variable_count();
        let sketch = self.rehearse(cycle, changed, &[]);
        let mut candidates = candidates::propose(self.cx, outer, entry, &sketch.step, &sketch.rehearsal.seen);
        let premises = self.cx.premises();
        candidates = proved(self.cx, &mut self.nest, candidates, entry, &premises);
        while !candidates.is_empty() {
            let before = candidates.len();
            let turn = self.rehearse(cycle, changed, &candidates);
            candidates = inductive(self.cx, &mut self.nest, candidates, &turn);
            // The invariants of an inner loop may have rested on a candidate that is gone.
            if candidates.len() == before || !turn.rehearsal.has_inner_loop {
                break;
            }
        }
        without_implied(self.cx, candidates)
    }

    /// Inner loops get invariants only once there are candidates for this one.
    fn rehearse(&mut self, cycle: Cycle<'_, 'a>, changed: &[usize], candidates: &[Term]) -> Turn {
        let nesting = self.rehearsal.as_ref().map_or(1, |outer| outer.nesting + 1);
        let outer =
            self.rehearsal.replace(Rehearsal { is_thorough: !candidates.is_empty(), nesting, ..Rehearsal::default() });
        // As one fact, which no condition of the body can be mistaken for.
        let always = self.cx.truth(true);
        let assumed = self.cx.solver.terms.and(&[candidates, &[always]].concat());
        let mut premises = Vec::new();
        let end = self.aside(|walk| {
            walk.cx.give(assumed, Reason::Invariant);
            walk.turn(cycle);
            premises = walk.cx.premises();
        });
        premises.retain(|&it| it != assumed);
        let step = self.pair_with_heads(changed, changed.iter().map(|&index| end.variables[index].1).collect());
        Turn { step, premises, rehearsal: std::mem::replace(&mut self.rehearsal, outer).unwrap_or_default() }
    }
}

/// The most candidates that hold after `turn` if they all held before it.
fn inductive(cx: &mut Context<'_>, nest: &mut Nest, mut candidates: Vec<Term>, turn: &Turn) -> Vec<Term> {
    loop {
        let (before, premises) = (candidates.len(), [&turn.premises[..], &candidates].concat());
        candidates = proved(cx, nest, candidates, &turn.step, &premises);
        if candidates.len() == before {
            return candidates;
        }
    }
}

/// The candidates that the premises prove after `substitution`.
fn proved(
    cx: &mut Context<'_>,
    nest: &mut Nest,
    candidates: Vec<Term>,
    substitution: &[(Term, Term)],
    premises: &[Term],
) -> Vec<Term> {
    let budget = Budget(cx.budget().0 / 20);
    let mut open: Vec<_> =
        candidates.into_iter().map(|it| (it, cx.solver.terms.substitute(it, substitution))).collect();
    let mut kept = Vec::new();
    while !open.is_empty() && !nest.is_spent() {
        nest.trials += 1 + (premises.len() / PREMISES_PER_TRIAL) as u32;
        let (candidate, goal) = open.remove(0);
        match cx.solver.entails(premises, goal, budget) {
            Verdict::Proved => kept.push(candidate),
            // One counterexample may rule out many.
            Verdict::Refuted(model) => {
                open.retain(|&(_, other)| !is_covered(cx, other, goal) || model.eval(&cx.solver.terms, other).is_true())
            }
            Verdict::Unknown(_) => {}
        }
    }
    kept
}

/// Whether a model made for `goal` speaks of all the unknowns of `other`.
fn is_covered(cx: &Context<'_>, other: Term, goal: Term) -> bool {
    let terms = &cx.solver.terms;
    let known = terms.subterms(&[goal]);
    terms
        .subterms(&[other])
        .into_iter()
        .all(|it| !matches!(terms.op(it), Op::Var(_) | Op::Call(_)) || known.contains(&it))
}

/// Drops `a <= b` where `a < b` is there too.
fn without_implied(cx: &Context<'_>, invariants: Vec<Term>) -> Vec<Term> {
    let terms = &cx.solver.terms;
    let is_implied = |weak: Term| {
        terms.op(weak) == Op::Le
            && invariants.iter().any(|&it| terms.op(it) == Op::Lt && terms.args(it) == terms.args(weak))
    };
    invariants.iter().copied().filter(|&it| !is_implied(it)).collect()
}
