//! The acyclic e-graph: the fast first step of every query.
//!
//! Each class of equal terms collapses to one representative, a normal form over representatives. Merging `x` into
//! `3` rebuilds every parent of `x`: `x + y` becomes `y + 3`, which may meet another node and merge in turn. This is
//! congruence closure, and through the normalizer it also reduces `f(a)` once `f` is merged into a lambda. A term is
//! never merged into one that contains it, which keeps the graph acyclic. Facts are closed, so bound variables are
//! never merged.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::budget::{Exhausted, Steps};
use crate::normalize::{Normalizer, Sum, is_rigid};
use crate::order::Order;
use crate::term::{Op, Sort, Term, Terms};

#[derive(Default)]
struct Node {
    /// The term that this one was merged into.
    merged: Option<Term>,
    /// Whether an operand is no longer a representative.
    stale: bool,
    parents: SmallVec<[Term; 4]>,
}

pub(crate) struct EGraph<'a> {
    terms: &'a mut Terms,
    steps: &'a mut Steps,
    nodes: FxHashMap<Term, Node>,
    /// The terms that were merged because a fact says so, rather than by congruence.
    assumed: Vec<Term>,
    /// Formulas that are yet to be merged with `true`.
    pending: Vec<Term>,
    contradictory: bool,
}

/// The kinds of term, in the order in which they give way when two are merged.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Variable,
    Uninterpreted,
    Operation,
}

/// What a satisfiable set of facts comes to.
pub(crate) struct Residue {
    /// Each model of these gives a model of the facts, through `representatives`.
    pub formulas: Vec<Term>,
    /// The variables and closed lambdas that were merged into something else.
    pub representatives: Vec<(Term, Term)>,
}

impl<'a> EGraph<'a> {
    pub fn new(terms: &'a mut Terms, steps: &'a mut Steps) -> EGraph<'a> {
        let nodes = FxHashMap::with_capacity_and_hasher(48, Default::default());
        EGraph { terms, steps, nodes, assumed: Vec::new(), pending: Vec::new(), contradictory: false }
    }

    /// Merges normal formulas with `true`.
    pub fn assume(&mut self, formulas: &[Term]) -> Result<(), Exhausted> {
        self.pending.extend(formulas.iter().rev());
        // Equations go first, while their sides have few parents to rebuild.
        self.pending.sort_by_key(|&formula| self.terms.op(formula) == Op::Eq);
        while let Some(formula) = self.pending.pop().filter(|_| !self.contradictory) {
            let formula = self.add(formula)?;
            match (self.terms.op(formula), self.terms.args(formula)) {
                (Op::Bool(value), _) => self.contradictory |= !value,
                (Op::And, conjuncts) => self.pending.extend(conjuncts.iter().rev()),
                (Op::Not, &[operand]) => self.assume_value(operand, false)?,
                (Op::Eq, &[a, b]) => match self.orient(a, b)? {
                    Some((loser, winner)) => self.merge(loser, winner)?,
                    None => self.assume_value(formula, true)?,
                },
                _ => self.assume_value(formula, true)?,
            }
        }
        Ok(())
    }

    pub fn is_contradictory(&self) -> bool {
        self.contradictory
    }

    /// Whether a normal formula is equivalent to `true`, with the transitivity of `<`.
    pub fn proves(&mut self, goal: Term) -> Result<bool, Exhausted> {
        let goal = self.add(goal)?;
        if self.contradictory || self.terms.op(goal) == Op::Bool(true) {
            return Ok(true);
        }
        let comparisons = self.assumed.iter().filter(|&&term| self.terms.op(term) == Op::Lt);
        let known = comparisons.map(|&term| (term, self.terms.op(self.find(term)) == Op::Bool(true)));
        Ok(Order::new(self.terms, known).proves(goal))
    }

    pub fn residue(self) -> Residue {
        let is_named =
            |term: Term| matches!(self.terms.op(term), Op::Var(_) | Op::Lambda(_)) && self.terms.is_closed(term);
        let merged = self.nodes.iter().filter(|(term, node)| node.merged.is_some() && is_named(**term));
        let representatives = merged.map(|(&term, _)| (term, self.find(term))).collect();
        let mut formulas = Vec::with_capacity(self.assumed.len());
        for &term in &self.assumed {
            if !self.nodes[&term].stale && !matches!(self.terms.op(term), Op::Var(_)) {
                let representative = self.find(term);
                formulas.push(Normalizer::new(self.terms).eq(term, representative));
            }
        }
        Residue { formulas, representatives }
    }

    fn find(&self, mut term: Term) -> Term {
        while let Some(next) = self.nodes.get(&term).and_then(|node| node.merged) {
            term = next;
        }
        term
    }

    /// The representative of a normal form.
    fn add(&mut self, term: Term) -> Result<Term, Exhausted> {
        if self.terms.is_constant(term) {
            return Ok(term);
        }
        if self.nodes.contains_key(&term) {
            return Ok(self.find(term));
        }
        let rebuilt = self.rebuild(term)?;
        if rebuilt == term {
            for &arg in self.terms.args(term) {
                self.nodes.entry(arg).and_modify(|node| node.parents.push(term));
            }
        }
        let merged = (rebuilt != term).then_some(rebuilt);
        self.nodes.entry(term).or_insert(Node { merged, stale: merged.is_some(), ..Node::default() });
        Ok(rebuilt)
    }

    /// `term` over the representatives of its operands.
    fn rebuild(&mut self, term: Term) -> Result<Term, Exhausted> {
        let mut args = self.terms.owned_args(term);
        self.steps.spend(1 + args.len())?;
        for arg in &mut args {
            *arg = self.add(*arg)?;
        }
        if args[..] == *self.terms.args(term) {
            return Ok(term);
        }
        self.steps.spend(4 + args.iter().map(|&arg| self.terms.args(arg).len()).sum::<usize>())?;
        let (op, sort) = (self.terms.op(term), self.terms.sort(term));
        let rebuilt = Normalizer::new(self.terms).make(op, sort, &args);
        if rebuilt == term { Ok(term) } else { self.add(rebuilt) }
    }

    fn assume_value(&mut self, formula: Term, value: bool) -> Result<(), Exhausted> {
        let value = self.terms.bool(value);
        self.merge(formula, value)
    }

    /// Merges the representative `loser` into `winner`, and repairs everything above it.
    fn merge(&mut self, loser: Term, winner: Term) -> Result<(), Exhausted> {
        let winner = self.add(winner)?;
        self.assumed.push(loser);
        let mut damaged = BinaryHeap::new();
        let mut next = Some((loser, winner));
        loop {
            if let Some((loser, winner)) = next.take().filter(|(loser, winner)| loser != winner) {
                let node = self.nodes.entry(loser).or_default();
                node.merged = Some(winner);
                damaged.extend(std::mem::take(&mut node.parents).into_iter().map(Reverse));
            }
            // A term is younger than its operands, so the oldest is repaired from repaired operands.
            let Some(Reverse(parent)) = damaged.pop() else { return Ok(()) };
            let node = self.nodes.get_mut(&parent).expect("a parent is a node");
            if std::mem::replace(&mut node.stale, true) {
                continue;
            }
            let assumed = node.merged;
            let rebuilt = self.rebuild(parent)?;
            match assumed {
                Some(value) => self.pending.push(Normalizer::new(self.terms).eq(rebuilt, value)),
                None => next = Some((parent, rebuilt)),
            }
        }
    }

    /// Reads `a == b` as a term and what it can be merged into.
    fn orient(&mut self, a: Term, b: Term) -> Result<Option<(Term, Term)>, Exhausted> {
        if self.terms.sort(a).is_integer() {
            return self.solve(Sum::difference(self.terms, a, b));
        }
        let mut sides = [(a, b), (b, a)];
        sides.sort_by_key(|&(loser, _)| self.precedence(loser));
        for (loser, winner) in sides {
            let is_connective = self.terms.sort(loser) == Sort::Bool && self.kind(loser) == Kind::Operation;
            if !is_rigid(self.terms, loser) && !is_connective && !self.contains(winner, loser)? {
                return Ok(Some((loser, winner)));
            }
        }
        Ok(None)
    }

    /// Solves `difference == 0` for a part whose coefficient is 1 or -1. To divide by any other would not be exact.
    fn solve(&mut self, difference: Sum) -> Result<Option<(Term, Term)>, Exhausted> {
        let mut units: Vec<usize> =
            (0..difference.parts.len()).filter(|&i| difference.parts[i].1.abs().is_one()).collect();
        units.sort_by_key(|&i| self.precedence(difference.parts[i].0));
        for index in units {
            let mut rest = difference.clone();
            let (loser, coefficient) = rest.parts.remove(index);
            // An operation says more than the sum that it equals, unless that is a constant.
            if self.kind(loser) == Kind::Operation && !rest.parts.is_empty() {
                break;
            }
            rest.scale(&-&coefficient);
            let winner = Normalizer::new(self.terms).sum(rest);
            if !self.contains(winner, loser)? {
                return Ok(Some((loser, winner)));
            }
        }
        Ok(None)
    }

    fn kind(&self, term: Term) -> Kind {
        match self.terms.op(term) {
            Op::Var(_) => Kind::Variable,
            Op::Call(_) | Op::Field(..) | Op::Unbox | Op::Apply => Kind::Uninterpreted,
            _ => Kind::Operation,
        }
    }

    /// The least term gives way: of one kind, the youngest.
    fn precedence(&self, term: Term) -> (Kind, Reverse<Term>) {
        (self.kind(term), Reverse(term))
    }

    fn contains(&mut self, term: Term, part: Term) -> Result<bool, Exhausted> {
        if term < part {
            return Ok(false);
        }
        let subterms = self.terms.subterms(&[term]);
        self.steps.spend(subterms.len())?;
        Ok(subterms.contains(&part))
    }
}
