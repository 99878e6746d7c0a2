//! Case splitting: conflict-driven search over clauses whose atoms are bounds on the simplex's columns.
//!
//! An undecided atom is given the truth that it has at the simplex's current point, so most cases cost no pivot.

use std::collections::BinaryHeap;
use std::ops::Not;

use cranelift_entity::SecondaryMap;
use smallvec::SmallVec;

use super::form::Column;
use super::simplex::{Conflict, Side, Simplex};
use crate::budget::{Exhausted, Steps};
use crate::integer::Integer;

/// A proposition or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Literal(u32);

impl Literal {
    pub const TRUE: Literal = Literal(0);

    pub fn constant(value: bool) -> Literal {
        if value { Literal::TRUE } else { !Literal::TRUE }
    }

    fn new(proposition: usize, holds: bool) -> Literal {
        Literal(2 * proposition as u32 + u32::from(!holds))
    }

    fn proposition(self) -> usize {
        self.0 as usize / 2
    }

    fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }
}

impl Not for Literal {
    type Output = Literal;

    fn not(self) -> Literal {
        Literal(self.0 ^ 1)
    }
}

#[derive(Clone, Copy, Default)]
enum Cause {
    #[default]
    Decision,
    Clause(usize),
    /// A tighter bound on the same column.
    Bound(Literal),
}

#[derive(Default)]
struct Proposition {
    value: Option<bool>,
    last_value: bool,
    level: usize,
    cause: Cause,
    /// The proposition `column <= limit`.
    atom: Option<(Column, Integer)>,
    /// The highest is decided first: those of the latest conflict, then atoms.
    priority: u32,
    queued: bool,
    seen: bool,
    /// The clauses that watch the positive and the negative literal.
    watchers: [SmallVec<[u32; 4]>; 2],
}

type Clause = SmallVec<[Literal; 4]>;

#[derive(Default)]
pub(crate) struct Cases {
    pub simplex: Simplex,
    propositions: Vec<Proposition>,
    clauses: Vec<Clause>,
    atoms: SecondaryMap<Column, SmallVec<[u32; 4]>>,
    trail: Vec<Literal>,
    propagated: usize,
    /// For each decision, the lengths of this trail and the simplex's before it.
    levels: Vec<(usize, usize)>,
    undecided: BinaryHeap<(u32, usize)>,
    conflicts: u32,
    unsatisfiable: bool,
}

impl Cases {
    pub fn new() -> Cases {
        let mut cases = Cases { propositions: Vec::with_capacity(32), ..Cases::default() };
        let truth = cases.proposition();
        cases.assign(truth, Cause::Decision);
        cases
    }

    pub fn proposition(&mut self) -> Literal {
        self.push(Proposition::default())
    }

    fn push(&mut self, proposition: Proposition) -> Literal {
        let index = self.propositions.len();
        self.undecided.push((proposition.priority, index));
        self.propositions.push(Proposition { queued: true, ..proposition });
        Literal::new(index, true)
    }

    /// The literal `column <= limit`.
    pub fn at_most(&mut self, column: Column, limit: Integer) -> Literal {
        if self.levels.is_empty() {
            if self.simplex.bound(column, Side::Upper).is_some_and(|upper| *upper <= limit) {
                return Literal::TRUE;
            }
            if self.simplex.bound(column, Side::Lower).is_some_and(|lower| *lower > limit) {
                return !Literal::TRUE;
            }
        }
        let atom = Some((column, limit));
        if let Some(&known) = self.atoms[column].iter().find(|&&index| self.propositions[index as usize].atom == atom) {
            return Literal::new(known as usize, true);
        }
        self.atoms[column].push(self.propositions.len() as u32);
        self.push(Proposition { atom, priority: 1, ..Proposition::default() })
    }

    /// Bounds a column for good.
    pub fn restrict(&mut self, column: Column, side: Side, value: Integer) {
        self.restart();
        self.unsatisfiable |= self.simplex.assert_bound(column, side, value, Literal::TRUE).is_err();
    }

    pub fn add_clause(&mut self, literals: &[Literal]) {
        self.restart();
        let mut clause: Clause =
            literals.iter().copied().filter(|&literal| self.value(literal) != Some(false)).collect();
        clause.sort_unstable();
        clause.dedup();
        match clause[..] {
            _ if clause.iter().any(|&literal| self.value(literal) == Some(true)) => {}
            [] => self.unsatisfiable = true,
            [unit] => self.assign(unit, Cause::Decision),
            _ => drop(self.attach(clause)),
        }
    }

    pub fn value(&self, literal: Literal) -> Option<bool> {
        self.propositions[literal.proposition()].value.map(|value| value == literal.is_positive())
    }

    /// Takes back every decision.
    pub fn restart(&mut self) {
        self.backtrack(0);
    }

    /// Opens a case of the caller's choosing, on an undecided literal.
    pub fn decide(&mut self, literal: Literal) {
        self.levels.push((self.trail.len(), self.simplex.mark()));
        self.assign(literal, Cause::Decision);
    }

    /// Goes on to a case that satisfies every clause and has a rational solution. False if there is none.
    pub fn search(&mut self, steps: &mut Steps) -> Result<bool, Exhausted> {
        while !self.unsatisfiable {
            let conflict = match self.propagate(steps)? {
                None => self.simplex.check(steps)?,
                conflict => conflict,
            };
            if let Some(conflict) = conflict {
                let cost = 4 + conflict.len();
                self.learn(conflict);
                steps.spend(cost)?;
            } else if let Some(literal) = self.choose() {
                self.decide(literal);
            } else {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn choose(&mut self) -> Option<Literal> {
        loop {
            let (_, index) = self.undecided.pop()?;
            let proposition = &mut self.propositions[index];
            proposition.queued = false;
            if proposition.value.is_none() {
                let holds = proposition.atom.as_ref().map_or(proposition.last_value, |(column, limit)| {
                    let (numerator, denominator) = self.simplex.value(*column);
                    *numerator <= limit * denominator
                });
                return Some(Literal::new(index, holds));
            }
        }
    }

    fn attach(&mut self, clause: Clause) -> usize {
        let index = self.clauses.len();
        clause[..2].iter().for_each(|&literal| self.watchers(literal).push(index as u32));
        self.clauses.push(clause);
        index
    }

    fn watchers(&mut self, literal: Literal) -> &mut SmallVec<[u32; 4]> {
        &mut self.propositions[literal.proposition()].watchers[literal.0 as usize & 1]
    }

    fn assign(&mut self, literal: Literal, cause: Cause) {
        let proposition = &mut self.propositions[literal.proposition()];
        proposition.value = Some(literal.is_positive());
        proposition.level = self.levels.len();
        proposition.cause = cause;
        self.trail.push(literal);
    }

    fn backtrack(&mut self, level: usize) {
        let Some(&(length, mark)) = self.levels.get(level) else { return };
        for literal in self.trail.drain(length..) {
            let proposition = &mut self.propositions[literal.proposition()];
            proposition.value = None;
            proposition.last_value = literal.is_positive();
            if !std::mem::replace(&mut proposition.queued, true) {
                self.undecided.push((proposition.priority, literal.proposition()));
            }
        }
        self.levels.truncate(level);
        self.simplex.backtrack(mark);
        self.propagated = length;
    }

    fn propagate(&mut self, steps: &mut Steps) -> Result<Option<Conflict>, Exhausted> {
        while let Some(&literal) = self.trail.get(self.propagated) {
            steps.spend(1 + self.watchers(!literal).len() / 4)?;
            self.propagated += 1;
            if let Err(conflict) = self.propagate_bound(literal).and_then(|()| self.propagate_clauses(!literal)) {
                return Ok(Some(conflict));
            }
        }
        Ok(None)
    }

    fn propagate_bound(&mut self, literal: Literal) -> Result<(), Conflict> {
        let proposition = &self.propositions[literal.proposition()];
        let (Some((column, limit)), Cause::Decision | Cause::Clause(_)) = (proposition.atom.clone(), proposition.cause)
        else {
            return Ok(());
        };
        let holds = literal.is_positive();
        for position in 0..self.atoms[column].len() {
            let index = self.atoms[column][position] as usize;
            let Proposition { value: None, atom: Some((_, other)), .. } = &self.propositions[index] else { continue };
            if holds == (*other > limit) {
                self.assign(Literal::new(index, holds), Cause::Bound(literal));
            }
        }
        match holds {
            true => self.simplex.assert_bound(column, Side::Upper, limit, literal),
            false => self.simplex.assert_bound(column, Side::Lower, limit.plus(1), literal),
        }
    }

    fn propagate_clauses(&mut self, falsified: Literal) -> Result<(), Conflict> {
        let mut position = 0;
        while let Some(index) = self.watchers(falsified).get(position).map(|&index| index as usize) {
            if self.clauses[index][0] == falsified {
                self.clauses[index].swap(0, 1);
            }
            let clause = &self.clauses[index];
            let (first, first_value) = (clause[0], self.value(clause[0]));
            position += 1;
            if first_value == Some(true) {
                continue;
            }
            if let Some(other) = (2..clause.len()).find(|&other| self.value(clause[other]) != Some(false)) {
                self.clauses[index].swap(1, other);
                self.watchers(self.clauses[index][1]).push(index as u32);
                position -= 1;
                self.watchers(falsified).swap_remove(position);
            } else if first_value.is_none() {
                self.assign(first, Cause::Clause(index));
            } else {
                return Err(clause.iter().map(|&literal| !literal).collect());
            }
        }
        Ok(())
    }

    fn level(&self, literal: Literal) -> usize {
        self.propositions[literal.proposition()].level
    }

    /// Learns the clause of the first unique implication point, and jumps back to where it applies.
    fn learn(&mut self, conflict: Conflict) {
        let level = conflict.iter().map(|&literal| self.level(literal)).max().unwrap_or(0);
        if level == 0 {
            self.unsatisfiable = true;
            return;
        }
        self.backtrack(level);
        self.conflicts += 1;
        let mut learnt = self.resolve(conflict, level);
        learnt.sort_by_key(|&literal| std::cmp::Reverse(self.level(literal)));
        learnt.iter().for_each(|literal| self.propositions[literal.proposition()].seen = false);
        self.backtrack(learnt.get(1).map_or(0, |&literal| self.level(literal)));
        let asserted = learnt[0];
        let cause = if learnt.len() == 1 { Cause::Decision } else { Cause::Clause(self.attach(learnt)) };
        self.assign(asserted, cause);
    }

    /// Replaces literals of `level` by their causes until one is left, and gives the negations of all.
    fn resolve(&mut self, mut causes: Vec<Literal>, level: usize) -> Clause {
        let mut learnt = Clause::new();
        let (mut open, mut position) = (0, self.trail.len());
        loop {
            for literal in causes.drain(..) {
                let proposition = &mut self.propositions[literal.proposition()];
                if proposition.level > 0 && !std::mem::replace(&mut proposition.seen, true) {
                    proposition.priority = self.conflicts + 1;
                    if proposition.level == level { open += 1 } else { learnt.push(!literal) }
                }
            }
            let latest =
                self.trail[..position].iter().rposition(|literal| self.propositions[literal.proposition()].seen);
            position = latest.expect("an open literal is on the trail");
            let literal = self.trail[position];
            self.propositions[literal.proposition()].seen = false;
            open -= 1;
            match self.propositions[literal.proposition()].cause {
                Cause::Clause(index) if open > 0 => {
                    causes.extend(self.clauses[index].iter().filter(|&&other| other != literal).map(|&other| !other));
                }
                Cause::Bound(tighter) if open > 0 => causes.push(tighter),
                _ => {
                    learnt.push(!literal);
                    return learnt;
                }
            }
        }
    }
}
