//! Slicing: the formulas that bear on a goal are those that share an unknown with it, directly or through others.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::term::{Op, Term, Terms};

/// The variables and literals of a term, and its applications to constants alone, such as `f(0)`.
pub(crate) fn unknowns(terms: &Terms, term: Term) -> Vec<Term> {
    let mut found = terms.subterms(&[term]);
    found.retain(|&term| match terms.op(term) {
        Op::Var(_) | Op::Literal(_) => true,
        Op::Call(_) | Op::Field(..) | Op::Unbox | Op::Apply => {
            terms.args(term).iter().all(|&arg| terms.is_constant(arg))
        }
        _ => false,
    });
    found
}

struct Entry {
    formula: Term,
    unknowns: Vec<Term>,
    /// The formula holds for as long as the stack is this high.
    height: usize,
}

/// A stack of formulas, indexed by their unknowns.
#[derive(Default)]
pub(crate) struct Index {
    entries: Vec<Entry>,
    /// The positions of the formulas that name each unknown, in order.
    positions: FxHashMap<Term, Vec<usize>>,
    /// The positions of the formulas that name none, such as `false`. They are in every slice.
    ground: Vec<usize>,
}

pub(crate) struct Slice {
    /// The nearest first.
    pub positions: Vec<usize>,
    /// Whether no formula that bears on the goal was left out.
    pub is_complete: bool,
}

impl Index {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn formula(&self, position: usize) -> Term {
        self.entries[position].formula
    }

    pub fn formulas(&self, positions: &[usize]) -> Vec<Term> {
        positions.iter().map(|&position| self.formula(position)).collect()
    }

    /// How high the stack must be for a formula to hold.
    pub fn height(&self, position: usize) -> usize {
        self.entries[position].height
    }

    pub fn mentions(&self, unknown: Term) -> bool {
        self.positions.get(&unknown).is_some_and(|positions| !positions.is_empty())
    }

    pub fn push(&mut self, terms: &Terms, formula: Term) {
        self.push_entry(Entry { formula, unknowns: unknowns(terms, formula), height: self.len() + 1 });
    }

    /// Adds a formula that follows from those at `premises`. It stays for as long as they do.
    pub fn push_consequence(&mut self, terms: &Terms, formula: Term, premises: &[usize]) {
        let height = premises.iter().map(|&position| self.entries[position].height).max().unwrap_or(0);
        self.push_entry(Entry { formula, unknowns: unknowns(terms, formula), height });
    }

    fn push_entry(&mut self, entry: Entry) {
        entry.unknowns.iter().for_each(|&unknown| self.positions.entry(unknown).or_default().push(self.entries.len()));
        if entry.unknowns.is_empty() {
            self.ground.push(self.entries.len());
        }
        self.entries.push(entry);
    }

    pub fn truncate(&mut self, length: usize) {
        let popped = self.entries.split_off(length);
        for unknown in popped.iter().flat_map(|entry| &entry.unknowns) {
            self.positions.entry(*unknown).or_default().pop();
        }
        self.ground.truncate(self.ground.partition_point(|&position| position < length));
        popped.into_iter().filter(|entry| entry.height <= length).for_each(|entry| self.push_entry(entry));
    }

    /// About `limit` formulas that bear on `goal`, breadth first. An unknown that is named by very many gives only its
    /// first ones, which define it, and its last ones, which are the nearest in the program.
    pub fn slice(&self, terms: &Terms, goal: Term, limit: usize) -> Slice {
        let mut frontier = VecDeque::from(unknowns(terms, goal));
        let mut reached: FxHashSet<Term> = frontier.iter().copied().collect();
        let mut taken = FxHashSet::default();
        let mut slice = Slice { positions: Vec::new(), is_complete: true };
        while let Some(unknown) = frontier.pop_front() {
            if slice.positions.len() >= limit {
                slice.is_complete = false;
                break;
            }
            let all = self.positions.get(&unknown).map_or(&[][..], Vec::as_slice);
            let (first, last) = if all.len() <= limit / 2 {
                (all, &[][..])
            } else {
                (&all[..limit / 4], &all[all.len() - limit / 4..])
            };
            slice.is_complete &= last.is_empty();
            for &position in first.iter().chain(last).filter(|&&position| taken.insert(position)) {
                slice.positions.push(position);
                frontier.extend(self.entries[position].unknowns.iter().filter(|&&next| reached.insert(next)));
            }
        }
        slice.positions.extend(&self.ground);
        slice
    }
}
