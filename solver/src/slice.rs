//! Slicing: the formulas that bear on a goal are those that share an unknown with it, directly or through others.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::term::{Op, Term, Terms};

/// The variables of a term, and its applications to constants alone, such as the length of a string literal.
pub(crate) fn unknowns(terms: &Terms, term: Term) -> Vec<Term> {
    let mut found = terms.subterms(&[term]);
    found.retain(|&term| match terms.op(term) {
        Op::Var(_) => true,
        Op::Call(_) | Op::Field(..) | Op::Unbox | Op::Apply => {
            terms.args(term).iter().all(|&arg| terms.is_constant(arg))
        }
        _ => false,
    });
    found
}

/// A stack of formulas, indexed by their unknowns.
#[derive(Default)]
pub(crate) struct Index {
    formulas: Vec<(Term, Vec<Term>)>,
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
        self.formulas.len()
    }

    pub fn formula(&self, position: usize) -> Term {
        self.formulas[position].0
    }

    pub fn mentions(&self, unknown: Term) -> bool {
        self.positions.get(&unknown).is_some_and(|positions| !positions.is_empty())
    }

    pub fn push(&mut self, terms: &Terms, formula: Term) {
        let unknowns = unknowns(terms, formula);
        unknowns.iter().for_each(|&unknown| self.positions.entry(unknown).or_default().push(self.formulas.len()));
        if unknowns.is_empty() {
            self.ground.push(self.formulas.len());
        }
        self.formulas.push((formula, unknowns));
    }

    pub fn truncate(&mut self, length: usize) {
        for unknown in self.formulas.drain(length..).flat_map(|formula| formula.1) {
            self.positions.entry(unknown).or_default().pop();
        }
        self.ground.truncate(self.ground.partition_point(|&position| position < length));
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
                frontier.extend(self.formulas[position].1.iter().filter(|&&next| reached.insert(next)));
            }
        }
        slice.positions.extend(&self.ground);
        slice
    }
}
