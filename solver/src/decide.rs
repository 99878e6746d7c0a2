//! One query, from the cheapest method to the dearest: the e-graph, ranges, a few samples, and then linear arithmetic
//! and bit-blasting by turns, each turn longer than the last.

use crate::bitblast::BitBlaster;
use crate::bounds::Bounds;
use crate::budget::{Exhausted, Steps};
use crate::egraph::{EGraph, Residue};
use crate::floats;
use crate::linear::Linear;
use crate::model::{Evaluator, Model};
use crate::normalize::{Normalizer, Sum, push_conjuncts};
use crate::sample::Sampler;
use crate::search::{Engine, Finding, Search};
use crate::solver::{Reason, Verdict};
use crate::term::{Op, Sort, Term, Terms};
use crate::value::Value;

/// How many samples are tried before linear arithmetic, and how many more before bit-blasting.
const FIRST_SAMPLES: usize = 24;
const LATER_SAMPLES: usize = 400;

/// The steps of the first turn, and those added to it for each subterm.
const FIRST_TURN: u64 = 10_000;
const TURN_PER_TERM: u64 = 200;

const SHRINKING_STEPS: u64 = 100_000;

/// What a counterexample is wanted for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Witness {
    /// It only ends the search.
    Any,
    /// A person will read it.
    Small,
}

/// Whether normal `facts` entail a normal `goal`.
pub(crate) fn decide(terms: &mut Terms, facts: &[Term], goal: Term, witness: Witness, steps: &mut Steps) -> Verdict {
    let denial = Normalizer::new(terms).not(goal);
    let residue = match steps.lend(steps.0 / 2, |steps| simplify(terms, facts, goal, denial, steps)) {
        Ok(None) => return Verdict::Proved,
        Ok(Some(residue)) => residue,
        Err(Exhausted) => Residue { formulas: [facts, &[denial]].concat(), representatives: Vec::new() },
    };
    let mut formulas = Vec::with_capacity(residue.formulas.len());
    residue.formulas.iter().for_each(|&formula| push_conjuncts(terms, formula, &mut formulas));
    let Some(bounds) = Bounds::assuming(terms, &formulas) else { return Verdict::Proved };
    let subterms = terms.subterms(&formulas);
    let sampler = Sampler::new(terms, &formulas, &subterms);
    let mut query = Query { terms, formulas: &formulas, subterms: &subterms, bounds, sampler };
    match query.solve(steps) {
        Ok(Finding::Unsatisfiable) => Verdict::Proved,
        Ok(Finding::Satisfied(mut model)) => {
            if witness == Witness::Small {
                // A model that is only partly shrunk is still a model.
                query.sampler.shrink(query.terms, &mut model, &mut Steps(SHRINKING_STEPS)).ok();
            }
            Verdict::Refuted(restore(terms, model, &residue))
        }
        Ok(Finding::Stuck) => Verdict::Unknown(query.obstacle()),
        Err(Exhausted) => Verdict::Unknown(Reason::Budget),
    }
}

/// What the facts and the goal's denial come to in the e-graph, or `None` if it proves the goal.
fn simplify(
    terms: &mut Terms,
    facts: &[Term],
    goal: Term,
    denial: Term,
    steps: &mut Steps,
) -> Result<Option<Residue>, Exhausted> {
    let mut graph = EGraph::new(terms, steps);
    graph.assume(facts)?;
    if graph.proves(goal)? {
        return Ok(None);
    }
    graph.assume(&[denial])?;
    Ok((!graph.is_contradictory()).then(|| graph.residue()))
}

/// Gives values to what the e-graph merged away.
fn restore(terms: &Terms, mut model: Model, residue: &Residue) -> Model {
    let mut evaluator = Evaluator::new(terms, &model);
    let (variables, lambdas): (Vec<_>, Vec<_>) =
        residue.representatives.iter().partition(|(term, _)| matches!(terms.op(*term), Op::Var(_)));
    let values: Vec<_> = variables.into_iter().map(|(variable, term)| (variable, evaluator.eval(term))).collect();
    model.variables.extend(values);
    model.lambdas.extend(lambdas);
    model
}

struct Query<'a> {
    terms: &'a mut Terms,
    formulas: &'a [Term],
    subterms: &'a [Term],
    bounds: Bounds,
    sampler: Sampler<'a>,
}

impl Query<'_> {
    fn solve(&mut self, steps: &mut Steps) -> Result<Finding, Exhausted> {
        let is_plain = !self.has(|terms, term| matches!(terms.op(term), Op::Binary(_)) && !is_linear(terms, term));
        if !is_plain && let Some(model) = self.sample(self.distinct_objects(), FIRST_SAMPLES, steps)? {
            return Ok(Finding::Satisfied(model));
        }
        let mut turn = FIRST_TURN + TURN_PER_TERM * self.subterms.len() as u64;
        let mut linear = Some(Search::new(Linear::new(self.bounds.clone()), self.formulas));
        let mut near_miss = Model::default();
        if let Some(finding) = take_turn(self.terms, &mut linear, turn, steps, &mut near_miss) {
            return Ok(finding);
        }
        if let Some(model) = self.sample(near_miss.clone(), LATER_SAMPLES, steps)? {
            return Ok(Finding::Satisfied(model));
        }
        let has_words =
            self.has(|terms, term| matches!(terms.op(term), Op::Binary(_)) && terms.sort(term).width().is_some());
        let mut blaster = has_words.then(|| Search::new(BitBlaster::new(self.bounds.clone(), steps.0), self.formulas));
        while linear.is_some() || blaster.is_some() {
            let finding = take_turn(self.terms, &mut blaster, turn.saturating_mul(8), steps, &mut near_miss)
                .or_else(|| take_turn(self.terms, &mut linear, turn.saturating_mul(2), steps, &mut near_miss));
            if let Some(finding) = finding {
                return Ok(finding);
            }
            steps.spend(1)?;
            turn = turn.saturating_mul(3);
        }
        Ok(self.sample(near_miss, 10 * LATER_SAMPLES, steps).ok().flatten().map_or(Finding::Stuck, Finding::Satisfied))
    }

    fn has(&self, wanted: impl Fn(&Terms, Term) -> bool) -> bool {
        self.subterms.iter().any(|&term| wanted(self.terms, term))
    }

    fn sample(&mut self, start: Model, tries: usize, steps: &mut Steps) -> Result<Option<Model>, Exhausted> {
        let found =
            steps.lend(steps.0 / 8, |steps| self.sampler.climb(self.terms, &mut self.bounds, start, tries, steps));
        steps.spend(1).map(|()| found.unwrap_or(None))
    }

    fn distinct_objects(&self) -> Model {
        let is_object =
            |term: &&Term| matches!(self.terms.op(**term), Op::Var(_)) && self.terms.sort(**term) == Sort::Object;
        let variables = self.subterms.iter().filter(is_object).map(|&object| (object, Value::Opaque(object.as_u32())));
        Model { variables: variables.collect(), ..Model::default() }
    }

    fn obstacle(&self) -> Reason {
        if self.has(floats::is_operation) {
            Reason::FloatingPoint
        } else if self.has(|terms, term| terms.sort(term) == Sort::BigInt) {
            Reason::Nonlinear
        } else {
            Reason::Objects
        }
    }
}

fn is_linear(terms: &Terms, term: Term) -> bool {
    terms.sort(term).is_integer() && Sum::is_compound(terms, term)
}

/// Gives a search some steps, and drops it if it is stuck. `None` if the query is still open.
fn take_turn(
    terms: &mut Terms,
    slot: &mut Option<Search<impl Engine>>,
    turn: u64,
    steps: &mut Steps,
    near_miss: &mut Model,
) -> Option<Finding> {
    let search = slot.as_mut()?;
    match steps.lend(turn, |steps| search.run(terms, steps)) {
        Err(Exhausted) => near_miss.clone_from(&search.near_miss),
        Ok(Finding::Stuck) => *near_miss = slot.take()?.near_miss,
        Ok(finding) => return Some(finding),
    }
    None
}
