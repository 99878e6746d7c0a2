//! Loops, and the inference of their invariants (Flanagan and Leino's Houdini).
//!
//! A rehearsal of the body on arbitrary values collects what it compares and what it must prove. From those, and from
//! the initial values, come candidate comparisons. The ones that hold on entry are assumed, and any that one more turn
//! does not keep is dropped, until all are kept. Each check is in the JVM's arithmetic, so overflow cannot slip by.

use refc_ir::{Constant, Expr, ExprKind, Flags, Known, Span, SymbolId, TypeId, name};
use refc_solver::{Binary, Op, Sort, Term, Verdict};

use super::Walk;
use crate::logic::terms::{Context, Reason, Value};

/// Loops nested deeper than this get no invariants, as each level multiplies the work.
const NESTING_LIMIT: usize = 4;
const BOUND_LIMIT: usize = 14;

/// Code that runs any number of times.
#[derive(Clone, Copy)]
pub(super) enum Cycle<'c, 'a> {
    While(&'a Expr, &'a Expr),
    /// A closure, with the types of what it is passed.
    Callback(&'a Expr, &'c [Vec<TypeId>]),
    /// The body of a `for` whose turns the last variable counts, up to below a limit. It is passed that very number,
    /// or else values of the given types.
    Count(&'a Expr, Term, Option<&'c [Vec<TypeId>]>),
}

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
    pub(super) fn while_loop(&mut self, condition: &'a Expr, body: &'a Expr, whole: &'a Expr) -> Value {
        if self.cx.facts.is_supposing() || self.cx.is_quoting() {
            return self.die();
        }
        if self.observer.is_some() {
            // What the first test tells of the values that it reads is needed to establish the invariants.
            let variables = self.variables.clone();
            self.unobserved(|walk| walk.expr(condition));
            self.variables = variables;
        }
        self.repeat(Cycle::While(condition, body), whole);
        let holds = self.unobserved(|walk| walk.condition(condition));
        let ends = self.cx.not(holds);
        self.cx.establish(ends, Reason::AfterLoop);
        if self.cx.as_truth(ends) == Some(false) { self.die() } else { self.unit() }
    }

    /// Walks code that the observer sees at another time.
    pub(super) fn unobserved<T>(&mut self, code: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.rehearsal.replace(Rehearsal::default());
        let result = code(self);
        self.rehearsal = outer;
        result
    }

    /// Moves to the state after any number of turns, and shows the observer one more.
    pub(super) fn repeat(&mut self, cycle: Cycle<'_, 'a>, code: &'a Expr) {
        let mut changed = self.assigned_in(&[code]);
        changed.extend(matches!(cycle, Cycle::Count(..)).then(|| self.variables.len() - 1));
        let initial: Vec<_> = changed.iter().map(|&index| self.variables[index].1).collect();
        changed.iter().for_each(|&index| self.forget(index));
        let is_wanted = match (&mut self.rehearsal, &mut self.observer) {
            _ if changed.is_empty() => false,
            (Some(outer), _) => {
                outer.has_inner_loop = true;
                outer.is_thorough && outer.nesting < NESTING_LIMIT
            }
            (None, observer) => observer.as_mut().is_some_and(|it| it.wants_invariants()),
        };
        if let Cycle::Count(..) = cycle {
            let (start, counter) = (initial[initial.len() - 1], self.variables[self.variables.len() - 1].1);
            let has_begun = self.cx.solver.terms.le(start.term, counter.term);
            self.cx.give(has_begun, Reason::Type);
        }
        if is_wanted {
            let entry = changed.iter().zip(initial).map(|(&index, initial)| {
                let head = self.variables[index].1;
                (head.term, self.cx.adapt(initial, head.ty).term)
            });
            let entry: Vec<_> = entry.collect();
            self.invariants(cycle, &changed, &entry).into_iter().for_each(|it| self.cx.give(it, Reason::Invariant));
        }
        if self.observer.is_some() {
            let always = self.cx.truth(true);
            self.attempt(always, Reason::Background, |walk| walk.turn(cycle));
        }
    }

    fn turn(&mut self, cycle: Cycle<'_, 'a>) -> Value {
        match cycle {
            Cycle::While(condition, body) => {
                let holds = self.condition(condition);
                self.cx.establish(holds, Reason::LoopCondition);
                self.expr(body);
            }
            Cycle::Callback(closure, passed) => self.invoke(closure, passed),
            Cycle::Count(closure, limit, passed) => {
                let index = self.variables.len() - 1;
                let counter = self.variables[index].1;
                let terms = &mut self.cx.solver.terms;
                let (holds, one) = (terms.lt(counter.term, limit), terms.int(1));
                let next = terms.binary(Binary::Add, counter.term, one);
                self.rehearsal.iter_mut().for_each(|rehearsal| rehearsal.seen.push(holds));
                self.cx.establish(holds, Reason::LoopCondition);
                match (&closure.kind, passed) {
                    (ExprKind::Lambda(lambda), None) => {
                        self.cx.bind(lambda.params[0], counter);
                        self.expr(&lambda.body);
                    }
                    _ => self.invoke(closure, passed.unwrap_or_default()),
                }
                self.variables[index].1.term = next;
            }
        }
        self.unit()
    }

    /// Walks a `for` with a count of its turns that other variables can be compared with, if there is one.
    pub(super) fn count(&mut self, closure: &'a Expr, collection: Value, passed: &[Vec<TypeId>]) -> Option<()> {
        let program = self.cx.program;
        let ExprKind::Lambda(lambda) = &closure.kind else { return None };
        let is_range = self.cx.logic.is_instance(collection.ty, Known::Range);
        let (index, (start, limit), passed) = match *lambda.params {
            [param] if is_range && program.primitive(program.type_of(param)).is_some() => {
                (param, self.cx.consecutive_bounds(collection)?, None)
            }
            _ => {
                let length = self.cx.length_of(self.cx.unwrapped(collection))?;
                let index = program.new_value(name!("index"), SymbolId::ROOT, Flags::SKOLEM, program.int(), Span::NONE);
                (index, (self.cx.constant(Constant::Int(0)), length), Some(passed))
            }
        };
        self.variables.push((index, start));
        self.repeat(Cycle::Count(closure, limit, passed), closure);
        if let Some((_, counter)) = self.variables.pop() {
            let has_ended = self.cx.solver.terms.le(limit, counter.term);
            self.cx.establish(has_ended, Reason::Background);
        }
        Some(())
    }

    /// `entry` pairs each variable's value at the head with its initial value.
    fn invariants(&mut self, cycle: Cycle<'_, 'a>, changed: &[usize], entry: &[(Term, Term)]) -> Vec<Term> {
        let first_inner = self.cx.variable_count();
        let sketch = self.rehearse(cycle, changed, &[], false);
        let mut candidates = Candidates { cx: self.cx, entry, first_inner, found: Vec::new() }.propose(&sketch);
        let premises = self.cx.premises();
        keep_proved(self.cx, &mut candidates, entry, &premises, false);
        while !candidates.is_empty() {
            let before = candidates.len();
            let turn = self.rehearse(cycle, changed, &candidates, true);
            keep_proved(self.cx, &mut candidates, &turn.step, &turn.premises, true);
            // The invariants of an inner loop may have rested on a candidate that is gone.
            if candidates.len() == before || !turn.rehearsal.has_inner_loop {
                break;
            }
        }
        without_implied(self.cx, candidates)
    }

    fn rehearse(&mut self, cycle: Cycle<'_, 'a>, changed: &[usize], assumed: &[Term], is_thorough: bool) -> Turn {
        let nesting = self.rehearsal.as_ref().map_or(1, |outer| outer.nesting + 1);
        let outer = self.rehearsal.replace(Rehearsal { is_thorough, nesting, ..Rehearsal::default() });
        // As one fact, which no condition of the body can be mistaken for.
        let always = self.cx.truth(true);
        let (assumed, mut premises) = (self.cx.solver.terms.and(&[assumed, &[always]].concat()), Vec::new());
        let end = self.attempt(always, Reason::Background, |walk| {
            walk.cx.give(assumed, Reason::Invariant);
            walk.turn(cycle);
            premises = walk.cx.premises();
            premises.retain(|&it| it != assumed);
            walk.unit()
        });
        let step = changed.iter().map(|&index| {
            let head = self.variables[index].1;
            (head.term, self.cx.adapt(end.variables[index].1, head.ty).term)
        });
        Turn {
            step: step.collect(),
            premises,
            rehearsal: std::mem::replace(&mut self.rehearsal, outer).unwrap_or_default(),
        }
    }
}

/// Keeps the candidates that the premises prove after `substitution`; with `is_inductive`, given all that are kept.
fn keep_proved(
    cx: &mut Context<'_>,
    candidates: &mut Vec<Term>,
    substitution: &[(Term, Term)],
    premises: &[Term],
    is_inductive: bool,
) {
    let budget = refc_solver::Budget(cx.budget().0 / 20);
    let mut pairs: Vec<_> = candidates.iter().map(|&it| (it, cx.solver.terms.substitute(it, substitution))).collect();
    loop {
        let before = pairs.len();
        let assumed = pairs.iter().map(|pair| pair.0).filter(|_| is_inductive);
        let premises: Vec<_> = premises.iter().copied().chain(assumed).collect();
        let mut index = 0;
        while let Some(&(_, goal)) = pairs.get(index) {
            match cx.solver.entails(&premises, goal, budget) {
                Verdict::Proved => index += 1,
                // One counterexample may rule out many.
                Verdict::Refuted(model) => {
                    let rest = pairs.split_off(index);
                    pairs.extend(rest[1..].iter().filter(|pair| {
                        !is_covered(cx, pair.1, goal) || model.eval(&cx.solver.terms, pair.1).is_true()
                    }));
                }
                Verdict::Unknown(_) => _ = pairs.remove(index),
            }
        }
        if pairs.len() == before || !is_inductive {
            break;
        }
    }
    *candidates = pairs.into_iter().map(|pair| pair.0).collect();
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

struct Candidates<'c, 'a> {
    cx: &'c mut Context<'a>,
    entry: &'c [(Term, Term)],
    /// Variables from this one on belong to one turn.
    first_inner: u32,
    found: Vec<Term>,
}

impl Candidates<'_, '_> {
    fn propose(mut self, turn: &Turn) -> Vec<Term> {
        let terms = &self.cx.solver.terms;
        let atoms = terms.subterms(&turn.rehearsal.seen);
        let atoms: Vec<_> = atoms
            .into_iter()
            .filter(|&it| matches!(terms.op(it), Op::Lt | Op::Le | Op::Eq) && terms.is_closed(it))
            .collect();
        let sides: Vec<_> = atoms.iter().flat_map(|&it| terms.args(it)).copied().collect();
        let relevant = terms.subterms(&turn.rehearsal.seen);
        let counters: Vec<_> = self.entry.iter().copied().filter(|it| terms.sort(it.0).is_integer()).collect();
        let mut bounds: Vec<Term> = Vec::new();
        let ends =
            turn.step.iter().flat_map(|it| terms.subterms(&[it.1])).filter(|&it| matches!(terms.op(it), Op::Var(_)));
        for bound in counters.iter().map(|it| it.1).chain(sides).chain(ends) {
            if terms.sort(bound).is_integer()
                && self.is_outer(bound)
                && !self.changes(bound)
                && !bounds.contains(&bound)
            {
                bounds.push(bound);
            }
        }
        bounds.truncate(BOUND_LIMIT);
        for &(counter, _) in &counters {
            let constants = [0, -1].map(|it| self.constant(it, counter));
            let others = counters.iter().map(|it| it.0).filter(|&it| it > counter);
            bounds.iter().copied().chain(constants).chain(others).for_each(|bound| self.compare(counter, bound));
        }
        atoms.iter().for_each(|&atom| self.generalize(atom));
        self.flag(&atoms);
        self.keep_parity(&turn.step);
        for &goal in &turn.rehearsal.seen {
            self.add(goal);
        }
        self.relate(&counters.iter().copied().filter(|it| relevant.contains(&it.0)).collect::<Vec<_>>());
        self.found
    }

    /// Whether a term means the same in every turn, but for the loop's variables.
    fn is_outer(&self, term: Term) -> bool {
        let terms = &self.cx.solver.terms;
        terms.subterms(&[term]).into_iter().all(|it| !matches!(terms.op(it), Op::Var(name) if name >= self.first_inner))
    }

    fn changes(&self, term: Term) -> bool {
        self.cx.solver.terms.subterms(&[term]).iter().any(|it| self.entry.iter().any(|variable| variable.0 == *it))
    }

    fn constant(&mut self, value: i32, like: Term) -> Term {
        let terms = &mut self.cx.solver.terms;
        match terms.sort(like) {
            Sort::Int => terms.int(value),
            Sort::Long => terms.long(value.into()),
            _ => terms.big_int(value),
        }
    }

    fn add(&mut self, candidate: Term) {
        if self.changes(candidate) && self.is_outer(candidate) && !self.found.contains(&candidate) {
            self.found.push(candidate);
        }
    }

    fn compare(&mut self, left: Term, right: Term) {
        let terms = &mut self.cx.solver.terms;
        if terms.sort(left) == terms.sort(right) && left != right {
            let all = [terms.le(left, right), terms.lt(left, right), terms.le(right, left), terms.lt(right, left)];
            all.into_iter().for_each(|it| self.add(it));
        }
    }

    /// A comparison in the body suggests its variations, and the bound that a counter stops just past.
    fn generalize(&mut self, atom: Term) {
        let terms = &self.cx.solver.terms;
        let (&[left, right], op) = (terms.args(atom), terms.op(atom)) else { return };
        if !terms.sort(left).is_integer() {
            let negation = self.cx.not(atom);
            return [atom, negation].into_iter().for_each(|it| self.add(it));
        }
        self.compare(left, right);
        if op == Op::Le && terms_are_open(self.cx, [left, right]) {
            let one = self.constant(1, left);
            let terms = &mut self.cx.solver.terms;
            let before = terms.binary(Binary::Sub, left, one);
            let stops = terms.le(before, right);
            self.add(stops);
        }
    }

    /// A `Boolean` variable may record that a comparison held.
    fn flag(&mut self, atoms: &[Term]) {
        for &(flag, initial) in self.entry {
            let Some(initial) = self.cx.as_truth(initial) else { continue };
            let is_set = if initial { self.cx.not(flag) } else { flag };
            for &atom in atoms.iter().take(BOUND_LIMIT) {
                let recorded = self.cx.implies(is_set, atom);
                self.add(recorded);
            }
        }
    }

    /// A counter that moves by an even number stays even or odd, and so may never come to the greatest `Int`.
    fn keep_parity(&mut self, step: &[(Term, Term)]) {
        for (&(counter, initial), &(_, next)) in self.entry.iter().zip(step) {
            let terms = &mut self.cx.solver.terms;
            let is_even = |it: &Term| matches!(terms.op(*it), Op::Int(stride) if stride % 2 == 0);
            if terms.op(next) == Op::Binary(Binary::Add)
                && terms.sort(next) == Sort::Int
                && terms.args(next).iter().any(is_even)
            {
                let (moved, two, zero) = (terms.binary(Binary::Sub, counter, initial), terms.int(2), terms.int(0));
                let remainder = terms.binary(Binary::Rem, moved, two);
                let is_kept = terms.eq(remainder, zero);
                self.add(is_kept);
            }
        }
    }

    /// Counters that move together: the progress of one against that of another, or of two others.
    fn relate(&mut self, counters: &[(Term, Term)]) {
        const FEW: usize = 4;
        let terms = &mut self.cx.solver.terms;
        let ints: Vec<_> = counters.iter().filter(|it| terms.sort(it.0) == Sort::Int).take(FEW).collect();
        let progress: Vec<_> = ints.into_iter().map(|it| terms.binary(Binary::Sub, it.0, it.1)).collect();
        let mut relations = Vec::new();
        for (index, &first) in progress.iter().enumerate() {
            for &second in &progress[index + 1..] {
                let (sum, zero) = (terms.binary(Binary::Add, first, second), terms.int(0));
                relations.extend([
                    terms.eq(first, second),
                    terms.eq(sum, zero),
                    terms.le(first, second),
                    terms.le(second, first),
                ]);
                relations.extend(
                    progress.iter().filter(|&&it| it != first && it != second).map(|&third| terms.eq(sum, third)),
                );
            }
        }
        relations.into_iter().for_each(|it| self.add(it));
    }
}

fn terms_are_open(cx: &Context<'_>, terms: [Term; 2]) -> bool {
    terms.iter().all(|&it| cx.solver.terms.as_value(it).is_none())
}
