//! The stack of facts, kept in normal form from one query to the next, and indexed by the unknowns that they name.
//!
//! A fact that equates a new variable with a small term is a definition: later facts are normalized with that term in
//! the variable's place, so a long chain of `val`s costs a query nothing. In the other direction, a term that has grown
//! large, as a counter does over many conditional updates, is cut off behind a new variable, where slicing can stop.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::bounds::Bounds;
use crate::integer::Integer;
use crate::model::{Evaluator, Model};
use crate::normalize::{Normalizer, push_conjuncts};
use crate::range::Range;
use crate::slice::{Index, unknowns};
use crate::term::{FIRST_RESERVED_NAME, Op, Term, Terms};

/// The largest term that takes a variable's place.
const DEFINITION_SIZE_LIMIT: u32 = 24;

/// A number whose normal form is larger than this gets a variable to stand for it.
const ABBREVIATION_SIZE: u32 = 64;

/// How many formulas are read to find the range of a large term.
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
    /// Under the present definitions.
    normal_forms: FxHashMap<Term, Term>,
    /// The variable that stands for each large normal form.
    abbreviations: FxHashMap<Term, Term>,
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
                self.normal_forms = FxHashMap::default();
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
            let (nearby, position) = (self.index.slice(terms, value, NEARBY_FORMULAS).positions, self.index.len());
            let equation = Normalizer::new(terms).eq(variable, value);
            self.index.push(terms, equation);
            self.push_ranges(terms, (variable, value), nearby, Some(position));
            return true;
        }
        let mut used = unknowns(terms, value);
        if used.contains(&variable) || self.index.mentions(variable) {
            return false;
        }
        used.retain(|&unknown| self.used_by_definitions.insert(unknown));
        if self.normal_forms.contains_key(&variable) {
            self.normal_forms = FxHashMap::default();
        }
        self.definitions.insert(variable, value);
        self.defined.push((variable, used));
        true
    }

    /// The normal form of any term, with variables replaced by their definitions and large numbers by abbreviations.
    pub fn normalize(&mut self, terms: &mut Terms, term: Term) -> Term {
        if let Some(&normal) = self.normal_forms.get(&term) {
            return normal;
        }
        let mut args = terms.owned_args(term);
        args.iter_mut().for_each(|arg| *arg = self.normalize(terms, *arg));
        let (op, sort) = (terms.op(term), terms.sort(term));
        let normal = match Normalizer::new(terms).make(op, sort, &args) {
            _ if matches!(op, Op::Var(_)) => *self.definitions.get(&term).unwrap_or(&term),
            large if terms.size(large) > ABBREVIATION_SIZE && sort.width().is_some() && terms.is_closed(large) => {
                self.abbreviate(terms, large)
            }
            normal => normal,
        };
        self.normal_forms.insert(term, normal);
        normal
    }

    /// A variable of the solver's own that equals `value` from now on.
    fn abbreviate(&mut self, terms: &mut Terms, value: Term) -> Term {
        if let Some(&variable) = self.abbreviations.get(&value) {
            return variable;
        }
        let variable =
            terms.intern(Op::Var(FIRST_RESERVED_NAME + self.abbreviations.len() as u32), terms.sort(value), &[]);
        self.abbreviations.insert(value, variable);
        let equation = Normalizer::new(terms).eq(variable, value);
        let nearby = self.index.slice(terms, value, NEARBY_FORMULAS).positions;
        self.index.push_consequence(terms, equation, &[]);
        self.push_ranges(terms, (variable, value), nearby, None);
        variable
    }

    /// Adds the range that a variable has by its value, which spares later queries a walk back through the value. Each
    /// range rests on as few of the `nearby` formulas as it can, and on `equation`, so that it outlives the others.
    fn push_ranges(
        &mut self,
        terms: &mut Terms,
        (variable, value): (Term, Term),
        mut nearby: Vec<usize>,
        equation: Option<usize>,
    ) {
        let sort = terms.sort(value);
        let Some(mut known) = sort.width().map(Range::full) else { return };
        nearby.sort_by_key(|&position| self.index.height(position));
        let Some(best) = self.range_from(terms, &nearby, value) else { return };
        for count in self.counts_by_height(&nearby) {
            if (best.low, best.high) == (known.low, known.high) {
                break;
            }
            let Some(range) = self.range_from(terms, &nearby[..count], value) else { continue };
            let [low, high] = [range.low, range.high].map(|end| terms.integer(&Integer::Small(end), sort));
            let premises: Vec<usize> = nearby[..count].iter().copied().chain(equation).collect();
            for (is_news, a, b) in [(range.low > known.low, low, variable), (range.high < known.high, variable, high)] {
                if is_news {
                    let bound = Normalizer::new(terms).le(a, b);
                    self.index.push_consequence(terms, bound, &premises);
                }
            }
            known = range;
        }
    }

    /// The range of `value` under the formulas at `positions`, unless they contradict each other.
    fn range_from(&self, terms: &Terms, positions: &[usize], value: Term) -> Option<Range> {
        Some(Bounds::assuming(terms, &self.index.formulas(positions))?.range(terms, value))
    }

    /// For each height of the stack: how many of `positions`, which are sorted by height, hold there.
    fn counts_by_height(&self, positions: &[usize]) -> Vec<usize> {
        let heights: Vec<usize> = positions.iter().map(|&position| self.index.height(position)).collect();
        let up_to = |height: usize| heights.partition_point(|&other| other <= height);
        let mut counts: Vec<usize> = std::iter::once(0).chain(heights.iter().copied()).map(up_to).collect();
        counts.dedup();
        counts
    }

    /// Extends a model of the normal formulas to the facts as given, and to `goal`.
    pub fn complete(&mut self, terms: &mut Terms, model: &mut Model, goal: Term) {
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
