//! Models by evaluation alone: a seeded local search for one, and the shrinking of one that was found.
//!
//! Most false claims about bits, products and floats fail at 0, at an extreme or next to a constant that they name,
//! and trying those is far cheaper than reasoning.

use crate::bounds::Bounds;
use crate::budget::{Exhausted, Steps};
use crate::integer::Integer;
use crate::model::{Evaluator, Model, Point};
use crate::term::{Op, Sort, Term, Terms};
use crate::value::Value;

const FLOATS: [f64; 14] =
    [0.0, 1.0, -1.0, 0.5, 2.0, -0.5, 10.0, 0.1, -0.0, 1e9, 1e18, f64::NAN, f64::INFINITY, f64::NEG_INFINITY];

pub(crate) struct Sampler<'a> {
    formulas: &'a [Term],
    /// The variables and applications of primitive sorts, whose values can be chosen freely.
    unknowns: Vec<Term>,
    constants: Vec<Term>,
    /// The steps that one evaluation of the formulas costs.
    cost: usize,
    state: u64,
}

impl<'a> Sampler<'a> {
    pub fn new(terms: &Terms, formulas: &'a [Term], subterms: &[Term]) -> Sampler<'a> {
        let is_unknown = |term: &Term| {
            matches!(terms.op(*term), Op::Var(_) | Op::Call(_) | Op::Field(..) | Op::Unbox | Op::Apply)
                && terms.sort(*term) != Sort::Object
                && terms.is_closed(*term)
        };
        let unknowns = subterms.iter().copied().filter(is_unknown).collect();
        let constants = subterms.iter().copied().filter(|&term| terms.is_constant(term)).collect();
        Sampler { formulas, unknowns, constants, cost: 2 + subterms.len() / 3, state: 0x9E37_79B9_7F4A_7C15 }
    }

    /// Changes one unknown at a time, and keeps most changes only if no fewer formulas are then true.
    pub fn climb(
        &mut self,
        terms: &Terms,
        bounds: &mut Bounds,
        mut model: Model,
        tries: usize,
        steps: &mut Steps,
    ) -> Result<Option<Model>, Exhausted> {
        let mut failures = usize::MAX;
        for _ in 0..if self.unknowns.is_empty() { 0 } else { tries } {
            steps.spend(self.cost)?;
            let unknown = self.below(self.unknowns.len());
            let unknown = self.unknowns[unknown];
            let value = self.propose(terms, bounds, &model, unknown);
            let slot = Slot::of(terms, &model, unknown);
            let old = slot.replace(&mut model, value);
            let tolerated = if self.below(16) == 0 { failures.saturating_add(1) } else { failures };
            let mut evaluator = Evaluator::new(terms, &model);
            let failing = self.formulas.iter().filter(|&&formula| !evaluator.eval(formula).is_true());
            match failing.take(tolerated.saturating_add(1)).count() {
                0 if model.satisfies(terms, self.formulas) => return Ok(Some(model)),
                count if count <= tolerated => failures = count,
                _ => drop(slot.replace(&mut model, old)),
            }
        }
        Ok(None)
    }

    /// Marsaglia's xorshift.
    fn random(&mut self) -> u64 {
        self.state ^= self.state << 13;
        self.state ^= self.state >> 7;
        self.state ^= self.state << 17;
        self.state
    }

    fn below(&mut self, limit: usize) -> usize {
        (self.random() >> 20) as usize % limit
    }

    fn propose(&mut self, terms: &Terms, bounds: &mut Bounds, model: &Model, unknown: Term) -> Value {
        let sort = terms.sort(unknown);
        let (low, high) = match sort {
            Sort::Bool => return Value::Bool(self.below(2) == 0),
            Sort::BigInt => (-(1 << 40), 1 << 40),
            _ => (bounds.range(terms, unknown).low, bounds.range(terms, unknown).high),
        };
        let number =
            |value: Value| value.rank().or(value.as_integer().and_then(|integer| integer.to_i64())).unwrap_or(0);
        let (nudge, pick) = (self.below(3) as i64 - 1, self.below(1 << 30));
        let proposal = match self.below(10) {
            0 | 1 if sort.is_floating() => number(Value::floating(FLOATS[pick % FLOATS.len()], sort)),
            0 | 1 => pick as i64 % 9 - 3,
            2 => (low as i64).wrapping_add(nudge.max(0)),
            3 => (high as i64).wrapping_add(nudge.min(0)),
            4 | 5 if !self.constants.is_empty() => {
                number(model.eval(terms, self.constants[pick % self.constants.len()])).wrapping_add(nudge)
            }
            6 => number(model.eval(terms, self.unknowns[pick % self.unknowns.len()])).wrapping_add(nudge),
            7 => number(model.eval(terms, unknown)) ^ 1 << (pick % sort.width().unwrap_or(64) as usize),
            8 => self.random() as i64 >> (pick % 64),
            _ => self.random() as i64,
        };
        let within = low + (i128::from(proposal) - low).rem_euclid(high - low + 1);
        if sort.is_floating() {
            Value::from_rank(within as i64, sort)
        } else {
            Value::integer(&Integer::Small(within), sort)
        }
    }

    /// Halves all integer variables at once if the formulas stay true, which shrinks those that are tied together.
    fn halve_all(&self, terms: &Terms, model: &mut Model) -> bool {
        let mut halved = model.clone();
        for value in halved.variables.values_mut() {
            if let Some(integer) = value.as_integer().filter(|integer| integer.bits() > 1) {
                *value = Value::integer(&integer.div_trunc(&Integer::from(2)), value.sort());
            }
        }
        let is_better = halved.variables != model.variables && halved.satisfies(terms, self.formulas);
        if is_better {
            *model = halved;
        }
        is_better
    }

    /// Moves each unknown toward zero for as long as the formulas stay true.
    pub fn shrink(&self, terms: &Terms, model: &mut Model, steps: &mut Steps) -> Result<(), Exhausted> {
        while self.halve_all(terms, model) {
            steps.spend(self.cost)?;
        }
        for _ in 0..3 {
            let mut changed = false;
            for &unknown in &self.unknowns {
                let (before, slot) = (model.eval(terms, unknown), Slot::of(terms, model, unknown));
                let mut attempt = |value: Value| {
                    steps.spend(self.cost)?;
                    let old = slot.replace(model, value);
                    let holds = model.satisfies(terms, self.formulas);
                    if !holds {
                        slot.replace(model, old);
                    }
                    Ok(holds)
                };
                changed |= match before.as_f64() {
                    Some(_) => shrink_float(&before, &mut attempt)?,
                    None => shrink_integer(&before, &mut attempt)?,
                };
            }
            if !changed {
                break;
            }
        }
        Ok(())
    }
}

/// Puts a value into the model if the formulas stay true with it, and says whether they do.
type Attempt<'a> = &'a mut dyn FnMut(Value) -> Result<bool, Exhausted>;

fn shrink_float(value: &Value, attempt: Attempt) -> Result<bool, Exhausted> {
    let (sort, number) = (value.sort(), value.as_f64().unwrap_or(0.0));
    let rounded = [1.0, 10.0, 1000.0]
        .into_iter()
        .flat_map(|scale| [(number * scale).floor() / scale, (number * scale).ceil() / scale]);
    let candidates = FLOATS.into_iter().filter(|candidate| candidate.is_finite()).chain(rounded);
    for candidate in
        candidates.map(|candidate| Value::floating(candidate, sort)).take_while(|candidate| candidate != value)
    {
        if attempt(candidate)? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn shrink_integer(value: &Value, attempt: Attempt) -> Result<bool, Exhausted> {
    let Some(original) = value.as_integer() else { return Ok(false) };
    let mut attempt = |candidate: &Integer| attempt(Value::integer(candidate, value.sort()));
    for small in [0, 1, -1, 2, -2, 3].map(Integer::from).iter().take_while(|&small| *small != original) {
        if attempt(small)? {
            return Ok(true);
        }
    }
    // Bisect between zero, which fails, and the best so far; unless the value is already at an edge.
    let two = Integer::from(2);
    let next = original.plus(if original.is_negative() { 1 } else { -1 });
    if original.bits() <= 2 || !attempt(&next)? && !attempt(&original.div_trunc(&two))? {
        return Ok(false);
    }
    let (mut failing, mut best) = (Integer::ZERO, next);
    while (&best - &failing).bits() > 1 {
        let middle = (&best + &failing).div_trunc(&two);
        if attempt(&middle)? { best = middle } else { failing = middle }
    }
    Ok(true)
}

/// Where a model keeps an unknown: a variable, or a function at the present values of its arguments.
enum Slot {
    Variable(Term),
    Point(Point),
}

impl Slot {
    fn of(terms: &Terms, model: &Model, unknown: Term) -> Slot {
        match terms.op(unknown) {
            Op::Var(_) => Slot::Variable(unknown),
            op => Slot::Point((
                op,
                terms.sort(unknown),
                terms.args(unknown).iter().map(|&arg| model.eval(terms, arg)).collect(),
            )),
        }
    }

    /// Gives the value that was there.
    fn replace(&self, model: &mut Model, value: Value) -> Value {
        let default = Value::default_of(value.sort());
        match self {
            Slot::Variable(variable) => model.variables.insert(*variable, value).unwrap_or(default),
            Slot::Point(point) => model.points.insert(point.clone(), value).unwrap_or(default),
        }
    }
}
