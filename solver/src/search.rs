//! The search for a model: an arithmetic engine proposes a solution, congruence closure and the theory of floats
//! object with lemmas, and evaluation has the last word.

use rustc_hash::FxHashSet;

use crate::budget::{Exhausted, Steps};
use crate::congruence::Congruence;
use crate::model::Model;
use crate::solution::Solution;
use crate::term::{Term, Terms};
use crate::value::Value;

/// How many solutions may fail on evaluation, and be refined, before the search gives up.
const REFINEMENT_LIMIT: u32 = 40;

/// Decides normal formulas over Booleans and integers. To it, every other term is an unknown.
pub(crate) trait Engine {
    fn assert(&mut self, terms: &Terms, formula: Term);

    /// Makes sure that solutions give a value to a Boolean or integer term.
    fn observe(&mut self, terms: &Terms, term: Term);

    /// Whether there is a solution. It can be called again after it ran out of steps.
    fn solve(&mut self, steps: &mut Steps) -> Result<bool, Exhausted>;

    /// The value of an observed term in the last solution.
    fn value(&self, terms: &Terms, term: Term) -> Value;

    /// Rules out the last solution if it rests on an approximation that can be improved.
    fn refine(&mut self, steps: &mut Steps) -> Result<bool, Exhausted>;
}

pub(crate) enum Finding {
    Unsatisfiable,
    /// The formulas evaluate to true in this model.
    Satisfied(Model),
    /// The engine has solutions, but none was found to be a model.
    Stuck,
}

pub(crate) struct Search<'a, E> {
    engine: E,
    congruence: Congruence,
    formulas: &'a [Term],
    /// The formulas and lemmas that the engine has not been given yet.
    pending: Vec<Term>,
    lemmas: FxHashSet<Term>,
    refinements: u32,
    /// The last solution that evaluation rejected.
    pub near_miss: Model,
}

impl<'a, E: Engine> Search<'a, E> {
    pub fn new(engine: E, formulas: &'a [Term]) -> Search<'a, E> {
        let (congruence, pending) = (Congruence::default(), formulas.iter().rev().copied().collect());
        Search {
            engine,
            congruence,
            formulas,
            pending,
            lemmas: FxHashSet::default(),
            refinements: 0,
            near_miss: Model::default(),
        }
    }

    /// Goes on from where the steps last ran out.
    pub fn run(&mut self, terms: &mut Terms, steps: &mut Steps) -> Result<Finding, Exhausted> {
        loop {
            while let Some(formula) = self.pending.pop() {
                self.engine.assert(terms, formula);
                let new_terms = self.congruence.register(terms, &mut self.engine, formula, &mut self.pending);
                steps.spend(8 * new_terms)?;
            }
            if !self.engine.solve(steps)? {
                return Ok(Finding::Unsatisfiable);
            }
            steps.spend(2 * self.congruence.len())?;
            let solution = Solution::read(terms, &self.congruence, &self.engine);
            self.pending = solution.objections(terms);
            self.pending.retain(|&lemma| self.lemmas.insert(lemma));
            if !self.pending.is_empty() {
                continue;
            }
            self.near_miss = solution.model(terms);
            if self.near_miss.satisfies(terms, self.formulas) {
                return Ok(Finding::Satisfied(std::mem::take(&mut self.near_miss)));
            }
            self.refinements += 1;
            self.pending = solution.corrections(terms);
            self.pending.retain(|&lemma| self.lemmas.insert(lemma));
            if self.refinements > REFINEMENT_LIMIT || !self.engine.refine(steps)? && self.pending.is_empty() {
                return Ok(Finding::Stuck);
            }
        }
    }
}
