//! The stack of facts, and how the facts of a branch outlive it.

use refc_solver::{Op, Term};

use super::{Context, Status};

/// Where a fact comes from, for messages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Then,
    Else,
    Case,
    EarlierCase,
    LeftOperand,
    /// The other branch does not come this far.
    Exit,
    Assertion,
    LoopCondition,
    AfterLoop,
    Invariant,
    Type,
    /// Not worth showing.
    Background,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    /// True wherever the facts below it are.
    Given,
    /// Something that must hold for control to come here.
    Condition,
}

#[derive(Clone, Copy)]
struct Note {
    kind: Kind,
    reason: Reason,
}

/// Which of the facts about a term have been added.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Aspect {
    Type,
    Run,
    Body,
    Contract,
    Class,
}

#[derive(Default)]
pub struct Facts {
    terms: Vec<Term>,
    /// One for each of the terms.
    notes: Vec<Note>,
    /// The terms that have been described, each with the depth of expansion at which that happened.
    described: Vec<(Term, Aspect, usize)>,
    /// What is true everywhere.
    pub axioms: Vec<Term>,
    /// Whether the code at hand is only supposed to run, so that its getting anywhere is a condition.
    is_supposing: bool,
}

#[derive(Clone, Copy)]
pub struct Mark {
    facts: usize,
    described: usize,
}

/// Facts that have been taken off the stack.
pub struct Segment(Vec<(Term, Note)>);

impl Facts {
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub fn reason(&self, fact: Term) -> Reason {
        self.terms.iter().position(|&it| it == fact).map_or(Reason::Background, |index| self.notes[index].reason)
    }

    pub fn is_supposing(&self) -> bool {
        self.is_supposing
    }

    pub fn mark(&self) -> Mark {
        Mark { facts: self.terms.len(), described: self.described.len() }
    }

    pub fn take(&mut self, mark: Mark) -> Segment {
        self.described.truncate(mark.described);
        Segment(self.terms.drain(mark.facts..).zip(self.notes.drain(mark.facts..)).collect())
    }

    pub fn has_grown(&self, mark: Mark) -> bool {
        self.terms.len() > mark.facts
    }

    pub fn retain(&mut self, keep: impl Fn(Term) -> bool) {
        let kept = self.take(Mark { facts: 0, described: 0 }).0.into_iter().filter(|fact| keep(fact.0));
        (self.terms, self.notes) = kept.unzip();
    }

    /// Says that the conditions since `mark` hold.
    pub(super) fn affirm(&mut self, mark: Mark) {
        self.notes[mark.facts..].iter_mut().for_each(|note| note.kind = Kind::Given);
    }

    pub(super) fn has_described(&self, term: Term, aspect: Aspect, depth: usize) -> bool {
        self.described.iter().rev().any(|it| it.0 == term && it.1 == aspect && it.2 <= depth)
    }

    /// Whether the code that gives `term` has run on the way here.
    pub(super) fn has_run(&self, term: Term) -> bool {
        self.has_described(term, Aspect::Run, usize::MAX)
    }

    /// Notes that an aspect of a term is being described, unless it has been at this depth or above.
    pub(super) fn describes(&mut self, term: Term, aspect: Aspect, depth: usize) -> bool {
        let is_new = !self.has_described(term, aspect, depth);
        if is_new {
            self.described.push((term, aspect, depth));
        }
        is_new
    }
}

impl Context<'_> {
    pub fn truth(&mut self, value: bool) -> Term {
        self.solver.terms.bool(value)
    }

    pub fn as_truth(&self, term: Term) -> Option<bool> {
        if let Op::Bool(value) = self.solver.terms.op(term) { Some(value) } else { None }
    }

    pub fn not(&mut self, term: Term) -> Term {
        match self.solver.terms.op(term) {
            Op::Bool(value) => self.truth(!value),
            Op::Not => self.solver.terms.args(term)[0],
            _ => self.solver.terms.not(term),
        }
    }

    pub fn all(&mut self, terms: &[Term]) -> Term {
        self.connect(terms, true)
    }

    pub fn any(&mut self, terms: &[Term]) -> Term {
        self.connect(terms, false)
    }

    fn connect(&mut self, terms: &[Term], unit: bool) -> Term {
        let open: Vec<_> = terms.iter().copied().filter(|&it| self.as_truth(it) != Some(unit)).collect();
        match open[..] {
            _ if open.iter().any(|&it| self.as_truth(it).is_some()) => self.truth(!unit),
            [] => self.truth(unit),
            [only] => only,
            _ if unit => self.solver.terms.and(&open),
            _ => self.solver.terms.or(&open),
        }
    }

    pub fn implies(&mut self, premise: Term, conclusion: Term) -> Term {
        let unless = self.not(premise);
        self.any(&[unless, conclusion])
    }

    pub fn choose(&mut self, condition: Term, then: Term, otherwise: Term) -> Term {
        match self.as_truth(condition) {
            _ if then == otherwise => then,
            Some(true) => then,
            Some(false) => otherwise,
            None => self.solver.terms.ite(condition, then, otherwise),
        }
    }

    fn push(&mut self, term: Term, note: Note) {
        if self.as_truth(term) != Some(true) && !self.is_quoting() && !self.facts.terms.contains(&term) {
            self.facts.terms.push(term);
            self.facts.notes.push(note);
        }
    }

    pub(super) fn axiom(&mut self, term: Term) {
        if self.as_truth(term) != Some(true) && self.solver.terms.is_closed(term) && !self.facts.axioms.contains(&term)
        {
            self.facts.axioms.push(term);
        }
    }

    /// Adds what follows from the facts so far.
    pub fn give(&mut self, term: Term, reason: Reason) {
        self.push(term, Note { kind: Kind::Given, reason });
    }

    pub(super) fn condition(&mut self, term: Term, reason: Reason) {
        self.push(term, Note { kind: Kind::Condition, reason });
    }

    /// Adds what is true because control has come this far.
    pub fn establish(&mut self, term: Term, reason: Reason) {
        if self.solver.terms.op(term) == Op::And {
            return self.solver.terms.args(term).to_vec().into_iter().for_each(|it| self.establish(it, reason));
        }
        let kind = if self.facts.is_supposing { Kind::Condition } else { Kind::Given };
        self.push(term, Note { kind, reason });
    }

    /// The status of the values that the code at hand computes.
    pub fn status(&self) -> Status {
        if self.facts.is_supposing { Status::Unrun } else { Status::HasRun }
    }

    /// Starts a branch in which `hypothesis` holds. The facts from the second mark on are the branch's own.
    pub fn fork(&mut self, hypothesis: Term, reason: Reason) -> (Mark, Mark) {
        let start = self.facts.mark();
        self.establish(hypothesis, reason);
        (start, self.facts.mark())
    }

    /// Ends a branch, giving its own facts.
    pub fn close(&mut self, (start, own): (Mark, Mark)) -> Segment {
        let segment = self.facts.take(own);
        self.facts.take(start);
        segment
    }

    /// Adds the facts of a branch that is the only way on.
    pub fn resume(&mut self, segment: Segment) {
        segment.0.into_iter().for_each(|(term, note)| self.push(term, note));
    }

    /// Adds the facts of a branch that is taken when `guard` holds.
    pub fn merge(&mut self, guard: Term, segment: Segment) {
        let conditions = self.keep_givens(guard, segment);
        let passed = self.implies(guard, conditions);
        self.establish(passed, Reason::Background);
    }

    /// Adds each given of `segment` under `guard` and the conditions before it. Gives all those conditions.
    pub fn keep_givens(&mut self, guard: Term, segment: Segment) -> Term {
        let mut conditions = Vec::new();
        for run in segment.0.chunk_by(|a, b| a.1.kind == b.1.kind) {
            let terms: Vec<_> = run.iter().map(|fact| fact.0).collect();
            let premise = self.all(&[&[guard], &conditions[..]].concat());
            if run[0].1.kind == Kind::Condition {
                conditions.extend(terms);
            } else if self.as_truth(premise) == Some(true) {
                run.iter().for_each(|&(term, note)| self.push(term, note));
            } else {
                let conclusion = self.all(&terms);
                let guarded = self.implies(premise, conclusion);
                self.give(guarded, Reason::Background);
            }
        }
        self.all(&conditions)
    }

    /// Takes back the conditions since `mark`, and gives them. What was learnt under them stays, guarded.
    pub(super) fn retract(&mut self, mark: Mark) -> Term {
        let always = self.truth(true);
        if self.facts.notes[mark.facts..].iter().all(|note| note.kind == Kind::Given) {
            return always;
        }
        let segment = self.facts.take(mark);
        self.keep_givens(always, segment)
    }

    /// Runs `action` where `hypothesis` holds.
    pub fn under<T>(&mut self, hypothesis: Term, action: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.facts.mark();
        self.condition(hypothesis, Reason::Background);
        let result = action(self);
        self.retract(mark);
        result
    }

    /// Runs `action` for code that may never run. Also gives the condition under which that code returns.
    pub fn suppose<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> (T, Term) {
        let (mark, before) = (self.facts.mark(), std::mem::replace(&mut self.facts.is_supposing, true));
        let result = action(self);
        self.facts.is_supposing = before;
        (result, self.retract(mark))
    }

    /// Runs `action` for code that has run to its end.
    pub(super) fn recall<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> T {
        let before = std::mem::replace(&mut self.facts.is_supposing, false);
        let result = action(self);
        self.facts.is_supposing = before;
        result
    }
}
