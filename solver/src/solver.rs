//! Queries against a stack of facts: widening slices, the cache, and the confirmation of counterexamples.
//!
//! A proof from some of the facts is a proof, so the nearest facts are tried first. A counterexample must satisfy them
//! all, so the facts that do not bear on the goal are then solved too; if they contradict each other, the goal follows.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::budget::{Budget, Steps};
use crate::decide::{Witness, decide};
use crate::facts::Facts;
use crate::model::Model;
use crate::normalize::push_conjuncts;
use crate::slice::Index;
use crate::term::{Op, Term, Terms};

/// The size of the first slice, and the factor by which each is wider than the last.
const FIRST_SLICE: usize = 12;
const WIDENING: usize = 4;

/// Up to this many formulas, a goal that may well be false is asked of all that bear on it at once.
const FEW_FORMULAS: usize = 100;

/// The steps that each formula adds to the budget of a query that reads it, so that size alone does not exhaust it.
const STEPS_PER_FORMULA: u64 = 500;

/// How many counterexamples are kept for one set of facts, to refute later goals by evaluation.
const KEPT_MODELS: usize = 8;

/// The answer to a query.
#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    Proved,
    /// Every fact was evaluated to true, and the goal to false, in this model.
    Refuted(Model),
    Unknown(Reason),
}

/// Why a query was not decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The steps ran out; a larger budget may decide it.
    Budget,
    /// It turns on products or quotients of unbounded unknowns.
    Nonlinear,
    /// It turns on floating-point arithmetic.
    FloatingPoint,
    /// It turns on the equality of functions, or on one that calls itself.
    Objects,
}

/// What is known to follow, or not, from one set of formulas.
#[derive(Default)]
struct Memory {
    verdicts: FxHashMap<(Term, Witness, Budget), Verdict>,
    models: Vec<Model>,
}

/// An arena of terms, and what earlier queries taught about them. Making one is cheap: use one for each body.
///
/// Work on facts is shared between queries whose lists of facts start alike, so keep the list as a stack.
/// A fact `eq(x, e)` that is the first to mention the variable `x` is a definition, and is the cheapest kind.
#[derive(Default)]
pub struct Solver {
    pub terms: Terms,
    facts: Facts,
    cache: FxHashMap<Vec<Term>, Memory>,
}

impl Solver {
    /// Whether `goal` is true wherever all of `facts` are. A counterexample is made as small as it cheaply can be.
    pub fn entails(&mut self, facts: &[Term], goal: Term, budget: Budget) -> Verdict {
        let normal_goal = self.prepare(facts, goal);
        let (verdict, slice) = self.widen(normal_goal, Witness::Small, budget);
        if verdict == Verdict::Proved {
            self.remember(normal_goal, &slice);
        }
        let verdict = self.add_remaining_facts(verdict, &slice, 0, Witness::Small, budget);
        self.confirm(verdict, facts, goal).unwrap_or_else(|| {
            // The parts disagree on a function that they share.
            let verdict = self.decide_from_all(normal_goal, Witness::Small, budget);
            self.confirm(verdict, facts, goal).unwrap_or(Verdict::Unknown(Reason::Objects))
        })
    }

    /// Whether `goal` is proved. Faster than [`Self::entails`] when it is not, since no counterexample is owed.
    pub fn proves(&mut self, facts: &[Term], goal: Term, budget: Budget) -> bool {
        let goal = self.prepare(facts, goal);
        let (verdict, slice) = self.widen(goal, Witness::Any, budget);
        let count = self.facts.index.len();
        if verdict != Verdict::Proved && slice.len() < count && count <= FEW_FORMULAS {
            // Facts that share only a function with the goal can bear on it too.
            return self.decide_from_all(goal, Witness::Any, budget) == Verdict::Proved;
        }
        let proved =
            self.add_remaining_facts(verdict, &slice, self.facts.checked, Witness::Any, budget) == Verdict::Proved;
        if !proved {
            self.facts.checked = count;
        }
        proved
    }

    /// The indices of the facts that share a variable with `goal`, directly or through other facts; nearest first.
    pub fn slice(&self, facts: &[Term], goal: Term) -> Vec<usize> {
        let mut index = Index::default();
        facts.iter().for_each(|&fact| index.push(&self.terms, fact));
        let mut positions = index.slice(&self.terms, goal, usize::MAX).positions;
        positions.retain(|&position| self.terms.op(facts[position]) != Op::Bool(true));
        positions
    }

    /// The query as an SMT-LIB script, which is `unsat` when the goal follows. `name` may give the source's name for
    /// an `Op::Var`, `Op::Call`, `Op::Literal` or `Op::Construct`; it is made legal and unique here.
    pub fn to_smtlib(&self, facts: &[Term], goal: Term, name: &dyn Fn(Op) -> Option<String>) -> String {
        crate::smtlib::script(&self.terms, facts, goal, name)
    }

    fn prepare(&mut self, facts: &[Term], goal: Term) -> Term {
        self.facts.update(&mut self.terms, facts);
        self.facts.normalize(&mut self.terms, goal)
    }

    /// Keeps a proved goal among the facts. In a long method, the next goal then follows from this one nearby, and
    /// need not go back to the start.
    fn remember(&mut self, goal: Term, premises: &[usize]) {
        if self.facts.index.len() <= 2 * FIRST_SLICE || premises.is_empty() {
            return;
        }
        let mut conjuncts = Vec::new();
        push_conjuncts(&self.terms, goal, &mut conjuncts);
        conjuncts.retain(|&conjunct| premises.iter().all(|&position| self.facts.index.formula(position) != conjunct));
        conjuncts.into_iter().for_each(|conjunct| self.facts.index.push_consequence(&self.terms, conjunct, premises));
    }

    /// The verdict from the facts that bear on `goal`, and their positions.
    fn widen(&mut self, goal: Term, witness: Witness, budget: Budget) -> (Verdict, Vec<usize>) {
        if self.terms.op(goal) == Op::Bool(true) {
            return (Verdict::Proved, Vec::new());
        }
        let few = if witness == Witness::Any { FEW_FORMULAS } else { 2 * FIRST_SLICE };
        let mut limit = if self.facts.index.len() <= few { usize::MAX } else { FIRST_SLICE };
        loop {
            let slice = self.facts.index.slice(&self.terms, goal, limit);
            if slice.is_complete {
                return (self.decide(&slice.positions, goal, witness, budget), slice.positions);
            }
            if self.decide(&slice.positions, goal, Witness::Any, Budget(budget.0 / 8)) == Verdict::Proved {
                return (Verdict::Proved, slice.positions);
            }
            limit *= WIDENING;
        }
    }

    /// Carries a verdict over to the facts from position `start` on, one connected group of them at a time.
    fn add_remaining_facts(
        &mut self,
        mut verdict: Verdict,
        solved: &[usize],
        start: usize,
        witness: Witness,
        budget: Budget,
    ) -> Verdict {
        if verdict == Verdict::Proved || solved.len() == self.facts.index.len() {
            return verdict;
        }
        let falsehood = self.terms.bool(false);
        let mut solved: FxHashSet<usize> = solved.iter().copied().collect();
        for position in start..self.facts.index.len() {
            if solved.contains(&position) {
                continue;
            }
            let group = self.facts.index.slice(&self.terms, self.facts.index.formula(position), usize::MAX).positions;
            match (self.decide(&group, falsehood, witness, budget), &mut verdict) {
                (Verdict::Proved, _) => return Verdict::Proved,
                (Verdict::Refuted(part), Verdict::Refuted(model)) => model.extend(part),
                (Verdict::Unknown(reason), Verdict::Refuted(_)) => verdict = Verdict::Unknown(reason),
                _ => {}
            }
            solved.extend(group);
        }
        verdict
    }

    fn decide_from_all(&mut self, goal: Term, witness: Witness, budget: Budget) -> Verdict {
        let positions: Vec<usize> = (0..self.facts.index.len()).collect();
        self.decide(&positions, goal, witness, budget)
    }

    fn decide(&mut self, positions: &[usize], goal: Term, witness: Witness, budget: Budget) -> Verdict {
        let mut formulas = self.facts.index.formulas(positions);
        formulas.sort_unstable();
        formulas.dedup();
        if formulas.binary_search(&goal).is_ok() {
            return Verdict::Proved;
        }
        let memory = self.cache.entry(formulas.clone()).or_default();
        if let Some(verdict) = memory.verdicts.get(&(goal, witness, budget)) {
            return verdict.clone();
        }
        let denial = self.terms.not(goal);
        if witness == Witness::Any
            && let Some(model) = memory.models.iter().find(|model| model.satisfies(&self.terms, &[denial]))
        {
            return Verdict::Refuted(model.clone());
        }
        let mut steps = Steps(budget.0.saturating_add(budget.0.min(STEPS_PER_FORMULA) * formulas.len() as u64));
        let verdict = decide(&mut self.terms, &formulas, goal, witness, &mut steps);
        if let (Verdict::Refuted(model), Witness::Any) = (&verdict, witness) {
            memory.models.truncate(KEPT_MODELS - 1);
            memory.models.insert(0, model.clone());
        }
        memory.verdicts.insert((goal, witness, budget), verdict.clone());
        verdict
    }

    /// `None` if the verdict is a counterexample that evaluation of the query, as the caller wrote it, does not bear out.
    fn confirm(&mut self, verdict: Verdict, facts: &[Term], goal: Term) -> Option<Verdict> {
        let Verdict::Refuted(mut model) = verdict else { return Some(verdict) };
        self.facts.complete(&mut self.terms, &mut model, goal);
        let denial = self.terms.not(goal);
        model.satisfies(&self.terms, &[facts, &[denial]].concat()).then_some(Verdict::Refuted(model))
    }
}
