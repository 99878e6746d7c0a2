//! The stack of facts, kept in normal form from one query to the next, and indexed by the unknowns that they name.
//!
//! A fact that equates a new variable with a small term is a definition: later facts are normalized with that term in
//! the variable's place, so a long chain of `val`s costs a query nothing.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::bounds::Bounds;
use crate::integer::Integer;
use crate::model::{Evaluator, Model};
use crate::normalize::{Normalizer, push_conjuncts};
use crate::slice::{Index, unknowns};
use crate::term::{Op, Term, Terms};

/// The largest term that takes a variable's place.
const DEFINITION_SIZE_LIMIT: u32 = 24;

/// How many formulas are read to find the range of a larger one.
const NEARBY_FORMULAS: usize = 12;

#[derive(Default)]
pub(crate) struct Facts {
    /// As the caller gave them.
    given: Vec<Term>,
    /// For each given fact, how many formulas and definitions came before it.
    starts: Vec<(usize, usize)>,
    pub index: Index,
    definitions: FxHashMap<Term, Term>,
    /// The defined variables in order, each with the unknowns that its definition was the first to use.
    defined: Vec<(Term, Vec<Term>)>,
    used_by_definitions: FxHashSet<Term>,
    /// The formulas before this position were searched for a contradiction, without finding one.
    pub checked: usize,
}

impl Facts {
    /// Makes the stack equal to `facts`, keeping the part that they start with.
    pub fn update(&mut self, terms: &mut Terms, facts: &[Term]) {
        let shared = common_prefix(&self.given, facts);
        if let Some(&(formulas, definitions)) = self.starts.get(shared) {
            self.given.truncate(shared);
            self.starts.truncate(shared);
            self.index.truncate(formulas);
            self.checked = self.checked.min(formulas);
            for (variable, first_uses) in self.defined.drain(definitions..) {
                self.definitions.remove(&variable);
                first_uses.iter().for_each(|unknown| _ = self.used_by_definitions.remove(unknown));
            }
        }
        for &fact in &facts[shared..] {
            self.push(terms, fact);
        }
    }

    fn push(&mut self, terms: &mut Terms, fact: Term) {
        self.given.push(fact);
        self.starts.push((self.index.len(), self.defined.len()));
        let (mut parts, mut formulas) = (Vec::new(), Vec::new());
        push_conjuncts(terms, fact, &mut parts);
        for part in parts {
            let is_definition = match (terms.op(part), terms.args(part)) {
                (Op::Eq, &[a, b]) => self.define(terms, a, b) || self.define(terms, b, a),
                _ => false,
            };
            if !is_definition {
                let normal = self.normalize(terms, part);
                push_conjuncts(terms, normal, &mut formulas);
                formulas.drain(..).for_each(|formula| self.index.push(terms, formula));
            }
        }
    }

    /// Records `variable == value` if the variable is new, and says whether it did.
    fn define(&mut self, terms: &mut Terms, variable: Term, value: Term) -> bool {
        let is_new = matches!(terms.op(variable), Op::Var(_))
            && !self.index.mentions(variable)
            && !self.definitions.contains_key(&variable)
            && !self.used_by_definitions.contains(&variable);
        if !is_new {
            return false;
        }
        let value = self.normalize(terms, value);
        if terms.size(value) > DEFINITION_SIZE_LIMIT {
            self.push_bounded(terms, variable, value);
            return true;
        }
        let mut used = unknowns(terms, value);
        if used.contains(&variable) {
            return false;
        }
        used.retain(|&unknown| self.used_by_definitions.insert(unknown));
        self.definitions.insert(variable, value);
        self.defined.push((variable, used));
        true
    }

    /// Adds an equation with the range that it gives the variable, which spares later queries a walk back through it.
    fn push_bounded(&mut self, terms: &mut Terms, variable: Term, value: Term) {
        let sort = terms.sort(variable);
        let mut formulas = vec![Normalizer::new(terms).eq(variable, value)];
        if sort.width().is_some() {
            let nearby = self.index.slice(terms, value, NEARBY_FORMULAS).positions;
            let nearby: Vec<Term> = nearby.into_iter().map(|position| self.index.formula(position)).collect();
            if let Some(range) = Bounds::assuming(terms, &nearby).map(|mut bounds| bounds.range(terms, value)) {
                let [low, high] = [range.low, range.high].map(|end| terms.integer(&Integer::Small(end), sort));
                let mut normalizer = Normalizer::new(terms);
                formulas.extend([normalizer.le(low, variable), normalizer.le(variable, high)]);
            }
        }
        formulas.retain(|&formula| terms.op(formula) != Op::Bool(true));
        formulas.into_iter().for_each(|formula| self.index.push(terms, formula));
    }

    pub fn normalize(&self, terms: &mut Terms, term: Term) -> Term {
        Normalizer::new(terms).normalize(term, &self.definitions)
    }

    /// Extends a model of the normal formulas to the facts as given, and to `goal`.
    pub fn complete(&self, terms: &mut Terms, model: &mut Model, goal: Term) {
        for term in terms.subterms(&[&self.given[..], &[goal]].concat()) {
            if matches!(terms.op(term), Op::Lambda(_)) && terms.is_closed(term) {
                let normal = self.normalize(terms, term);
                model.lambdas.insert(term, *model.lambdas.get(&normal).unwrap_or(&normal));
            }
        }
        let mut evaluator = Evaluator::new(terms, model);
        let values: Vec<_> =
            self.definitions.iter().map(|(&variable, &value)| (variable, evaluator.eval(value))).collect();
        model.variables.extend(values);
    }
}

/// Compares whole blocks first, which the processor does many terms at a time.
fn common_prefix(a: &[Term], b: &[Term]) -> usize {
    const BLOCK: usize = 64;
    let differ =
        |(a, b): (&[Term], &[Term])| a.iter().zip(b).fold(0, |bits, (a, b)| bits | a.as_u32() ^ b.as_u32()) != 0;
    let start = BLOCK * a.chunks_exact(BLOCK).zip(b.chunks_exact(BLOCK)).take_while(|&blocks| !differ(blocks)).count();
    start + a[start..].iter().zip(&b[start..]).take_while(|(a, b)| a == b).count()
}
