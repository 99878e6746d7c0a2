//! The transitivity of `<` and `<=` on integers, for the e-graph: a search for a chain of known comparisons.

use rustc_hash::FxHashSet;

use crate::term::{Op, Term, Terms};

pub(crate) struct Order<'a> {
    terms: &'a Terms,
    /// `(a, b, strict)` for each known `a < b` or `a <= b`, sorted.
    edges: Vec<(Term, Term, bool)>,
}

impl<'a> Order<'a> {
    /// `known` gives `Lt` terms with their truth.
    pub fn new(terms: &'a Terms, known: impl Iterator<Item = (Term, bool)>) -> Order<'a> {
        let edge = |(comparison, holds): (Term, bool)| {
            let args = terms.args(comparison);
            if holds { (args[0], args[1], true) } else { (args[1], args[0], false) }
        };
        let mut edges: Vec<_> = known.map(edge).collect();
        edges.sort_unstable();
        Order { terms, edges }
    }

    /// Whether a normal formula is a conjunction of comparisons that all follow.
    pub fn proves(&self, goal: Term) -> bool {
        match (self.terms.op(goal), self.terms.args(goal)) {
            (Op::And, conjuncts) => {
                conjuncts.iter().all(|&conjunct| self.terms.op(conjunct) != Op::And && self.proves(conjunct))
            }
            (Op::Lt, &[a, b]) => self.reaches(a, b, true),
            (Op::Not, &[operand]) => match (self.terms.op(operand), self.terms.args(operand)) {
                (Op::Lt, &[a, b]) => self.reaches(b, a, false),
                (Op::Eq, &[a, b]) => self.reaches(a, b, true) || self.reaches(b, a, true),
                _ => false,
            },
            _ => false,
        }
    }

    fn reaches(&self, from: Term, to: Term, strictly: bool) -> bool {
        let mut seen = FxHashSet::default();
        let mut frontier = vec![(from, false)];
        while let Some((term, strict)) = frontier.pop() {
            if term == to && (strict || !strictly) || self.constant_below(term, to) {
                return true;
            }
            if !seen.insert((term, strict)) {
                continue;
            }
            let first = self.edges.partition_point(|edge| edge.0 < term);
            let leaving = self.edges[first..].iter().take_while(|edge| edge.0 == term);
            frontier.extend(leaving.map(|edge| (edge.1, strict || edge.2)));
            if term == from && self.terms.is_constant(term) {
                frontier.extend(
                    self.edges.iter().filter(|edge| self.constant_below(term, edge.0)).map(|edge| (edge.0, true)),
                );
            }
        }
        false
    }

    fn constant_below(&self, a: Term, b: Term) -> bool {
        let constants = self.terms.as_integer(a).zip(self.terms.as_integer(b));
        self.terms.sort(a) == self.terms.sort(b) && constants.is_some_and(|(a, b)| a < b)
    }
}
