//! The guesses from which the invariants of a loop are chosen.

use refc_solver::{Binary, Op, Sort, Term};

use crate::logic::terms::Context;

const BOUND_LIMIT: usize = 14;

/// The candidates for a loop whose body has `seen` these conditions and goals. `entry` and `step` pair each variable's
/// value at the head with its initial and its next value. Only the first `outer` unknowns outlive a turn.
pub(super) fn propose(
    cx: &mut Context<'_>,
    outer: u32,
    entry: &[(Term, Term)],
    step: &[(Term, Term)],
    seen: &[Term],
) -> Vec<Term> {
    let terms = &cx.solver.terms;
    let relevant = terms.subterms(seen);
    let is_comparison = |it: &Term| matches!(terms.op(*it), Op::Lt | Op::Le | Op::Eq) && terms.is_closed(*it);
    let atoms: Vec<_> = relevant.iter().copied().filter(is_comparison).collect();
    let mut counters: Vec<_> = entry.iter().copied().filter(|it| terms.sort(it.0).is_integer()).collect();
    let mut candidates = Candidates { cx, entry, outer, found: Vec::new() };
    candidates.bound(&counters, &atoms, step);
    atoms.iter().for_each(|&atom| candidates.generalize(atom));
    candidates.flag(&atoms);
    candidates.keep_parity(step);
    seen.iter().for_each(|&goal| candidates.add(goal));
    counters.retain(|it| relevant.contains(&it.0));
    candidates.relate(&counters);
    candidates.found
}

struct Candidates<'c, 'a> {
    cx: &'c mut Context<'a>,
    entry: &'c [(Term, Term)],
    outer: u32,
    found: Vec<Term>,
}

impl Candidates<'_, '_> {
    /// Compares each counter with the others, with zero, and with what the loop starts from, compares or assigns.
    fn bound(&mut self, counters: &[(Term, Term)], atoms: &[Term], step: &[(Term, Term)]) {
        let terms = &self.cx.solver.terms;
        let sides = atoms.iter().flat_map(|&it| terms.args(it)).copied();
        let ends = step.iter().flat_map(|it| terms.subterms(&[it.1])).filter(|&it| matches!(terms.op(it), Op::Var(_)));
        let is_fixed = |it: Term| self.cx.is_older(it, self.outer) && !self.changes(it);
        let mut bounds = Vec::new();
        for bound in counters.iter().map(|it| it.1).chain(sides).chain(ends) {
            if terms.sort(bound).is_integer() && is_fixed(bound) && !bounds.contains(&bound) {
                bounds.push(bound);
            }
        }
        bounds.truncate(BOUND_LIMIT);
        for &(counter, _) in counters {
            let constants = [0, -1].map(|it| self.constant(it, counter));
            let others = counters.iter().map(|it| it.0).filter(|&it| it > counter);
            bounds.iter().copied().chain(constants).chain(others).for_each(|bound| self.compare(counter, bound));
        }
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
        if self.changes(candidate) && self.cx.is_older(candidate, self.outer) && !self.found.contains(&candidate) {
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
        if op == Op::Le && [left, right].iter().all(|&it| self.cx.solver.terms.as_value(it).is_none()) {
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
