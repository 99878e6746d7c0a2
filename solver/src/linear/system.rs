//! Clauses over linear inequalities, solved over the integers by branch and bound.

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::cases::{Cases, Literal};
use super::form::{Bounded, Column, Form, Multiples, coefficient, common_divisor};
use super::lattice::{Slab, thin_directions};
use super::simplex::Side;
use crate::budget::{Exhausted, Steps};
use crate::integer::Integer;

/// How many branches go by between two reductions of the lattice.
const BRANCHES_PER_REDUCTION: u32 = 6;

/// The most unknowns that one reduction takes.
const LATTICE_DIMENSION: usize = 20;

pub(crate) struct System {
    cases: Cases,
    /// The columns that stand for no form.
    unknowns: Vec<Column>,
    /// The other columns, each with its form: coefficients without a common divisor, the first positive.
    slacks: Vec<(Column, Multiples)>,
    slack_of: FxHashMap<Multiples, Column>,
    is_direction: SecondaryMap<Column, bool>,
    conjunctions: FxHashMap<Vec<Literal>, Literal>,
    branches: u32,
    /// Forms that take few values, the thinnest first.
    directions: Vec<Multiples>,
}

impl System {
    pub fn new() -> System {
        System {
            cases: Cases::new(),
            unknowns: Vec::new(),
            slacks: Vec::new(),
            slack_of: FxHashMap::default(),
            is_direction: SecondaryMap::new(),
            conjunctions: FxHashMap::default(),
            branches: 0,
            directions: Vec::new(),
        }
    }

    pub fn unknown(&mut self, limits: Option<(Integer, Integer)>) -> Bounded {
        if let Some((low, _)) = limits.as_ref().filter(|(low, high)| low == high) {
            return Bounded::constant(low.clone());
        }
        let column = self.cases.simplex.add_column();
        self.unknowns.push(column);
        if let Some((low, high)) = limits.clone() {
            self.cases.restrict(column, Side::Lower, low);
            self.cases.restrict(column, Side::Upper, high);
        }
        Bounded { form: Form::column(column), limits }
    }

    /// A column with its present bounds, which hold for good while no case is open.
    pub fn column(&self, column: Column) -> Bounded {
        let bound = |side| self.cases.simplex.bound(column, side).cloned();
        Bounded { form: Form::column(column), limits: bound(Side::Lower).zip(bound(Side::Upper)) }
    }

    pub fn proposition(&mut self) -> Literal {
        self.cases.proposition()
    }

    pub fn add_clause(&mut self, literals: &[Literal]) {
        self.cases.add_clause(literals);
    }

    /// Leaves the last solution behind.
    pub fn restart(&mut self) {
        self.cases.restart();
    }

    /// The literal `form <= limit`.
    pub fn at_most(&mut self, form: &Form, limit: &Integer) -> Literal {
        let limit = limit - &form.constant;
        let Some((first, sign)) = form.multiples.first() else { return Literal::constant(!limit.is_negative()) };
        let magnitude = common_divisor(&Integer::ZERO, &form.multiples);
        let divisor = if sign.is_negative() { -&magnitude } else { magnitude.clone() };
        let column = match form.multiples.len() {
            1 => *first,
            _ => self
                .slack(form.multiples.iter().map(|(column, factor)| (*column, factor.div_trunc(&divisor))).collect()),
        };
        let limit = limit.div_floor(&magnitude);
        if sign.is_negative() {
            !self.cases.at_most(column, (-&limit).plus(-1))
        } else {
            self.cases.at_most(column, limit)
        }
    }

    /// The literal `form >= limit`.
    pub fn at_least(&mut self, form: &Form, limit: &Integer) -> Literal {
        !self.at_most(form, &limit.plus(-1))
    }

    /// The literal `value <= limit`, which is constant if the limits of `value` settle it.
    pub fn bounded_by(&mut self, value: &Bounded, limit: i64) -> Literal {
        let limit = Integer::from(limit);
        match &value.limits {
            Some((_, high)) if *high <= limit => Literal::TRUE,
            Some((low, _)) if *low > limit => !Literal::TRUE,
            _ => self.at_most(&value.form, &limit),
        }
    }

    /// Requires `form <= limit` in the cases where all of `conditions` hold.
    pub fn require(&mut self, conditions: &[Literal], form: &Form, limit: i64) {
        if !conditions.contains(&!Literal::TRUE) {
            let mut clause: Vec<Literal> = conditions.iter().map(|&condition| !condition).collect();
            clause.push(self.at_most(form, &limit.into()));
            self.add_clause(&clause);
        }
    }

    pub fn require_equal(&mut self, conditions: &[Literal], a: &Form, b: &Form) {
        self.require(conditions, &a.minus(b), 0);
        self.require(conditions, &b.minus(a), 0);
    }

    /// Requires `low <= form <= high`.
    pub fn confine(&mut self, form: Form, low: Integer, high: Integer) -> Bounded {
        for bound in [self.at_least(&form, &low), self.at_most(&form, &high)] {
            self.add_clause(&[bound]);
        }
        Bounded { form, limits: Some((low, high)) }
    }

    pub fn and(&mut self, mut literals: Vec<Literal>) -> Literal {
        literals.retain(|&literal| literal != Literal::TRUE);
        literals.sort_unstable();
        literals.dedup();
        match literals[..] {
            [] => return Literal::TRUE,
            [first, ..] if literals.len() == 1 || first == !Literal::TRUE => return first,
            _ => {}
        }
        if let Some(&known) = self.conjunctions.get(&literals) {
            return known;
        }
        let all = self.proposition();
        literals.iter().for_each(|&literal| self.add_clause(&[!all, literal]));
        self.add_clause(&literals.iter().map(|&literal| !literal).chain([all]).collect::<Vec<_>>());
        self.conjunctions.insert(literals, all);
        all
    }

    pub fn ite(&mut self, condition: Literal, then: Literal, otherwise: Literal) -> Literal {
        let failures = vec![!self.and(vec![condition, !then]), !self.and(vec![!condition, !otherwise])];
        self.and(failures)
    }

    fn slack(&mut self, multiples: Multiples) -> Column {
        if let Some(&column) = self.slack_of.get(&multiples) {
            return column;
        }
        let column = self.cases.simplex.add_row(&multiples);
        self.slacks.push((column, multiples.clone()));
        self.slack_of.insert(multiples, column);
        column
    }

    /// Whether there is a solution in integers.
    pub fn solve(&mut self, steps: &mut Steps) -> Result<bool, Exhausted> {
        while self.cases.search(steps)? {
            steps.spend(8 + self.unknowns.len() + self.slacks.len())?;
            let simplex = &self.cases.simplex;
            let fractional = self.unknowns.iter().copied().filter(|&column| {
                let (numerator, denominator) = simplex.value(column);
                !numerator.div_rem(denominator).1.is_zero()
            });
            let span = |column: Column| simplex.span(column).map_or(u64::MAX, |span| span.bits());
            let Some(narrowest) = fractional.min_by_key(|&column| span(column)) else { return Ok(true) };
            if span(narrowest) > 2 {
                self.branches += 1;
                if self.branches.is_multiple_of(BRANCHES_PER_REDUCTION) {
                    self.reduce_lattice(narrowest, steps)?;
                }
                if self.branch_on_direction() {
                    continue;
                }
            }
            let (numerator, denominator) = self.cases.simplex.value(narrowest);
            let (floor, toward_zero) = (numerator.div_floor(denominator), numerator.is_positive());
            let below = self.cases.at_most(narrowest, floor);
            self.cases.decide(if toward_zero { below } else { !below });
        }
        Ok(false)
    }

    /// Branches on the thinnest direction that has a fractional value, the nearer side first.
    fn branch_on_direction(&mut self) -> bool {
        let fractional = self.directions.iter().find_map(|direction| {
            let (numerator, denominator) = self.fraction(direction);
            let floor = numerator.div_floor(&denominator);
            let excess = &numerator - &(&floor * &denominator);
            (!excess.is_zero()).then(|| (direction.clone(), floor, &excess + &excess <= denominator))
        });
        let Some((multiples, floor, downward)) = fractional else { return false };
        let slacks = self.slacks.len();
        let below = self.at_most(&Form { multiples, constant: Integer::ZERO }, &floor);
        if let Some((column, _)) = self.slacks.get(slacks) {
            self.is_direction[*column] = true;
        }
        self.cases.decide(if downward { below } else { !below });
        true
    }

    /// Finds thin directions among the unknowns that inequalities tie to `start`.
    fn reduce_lattice(&mut self, start: Column, steps: &mut Steps) -> Result<(), Exhausted> {
        let simplex = &self.cases.simplex;
        let confined: Vec<(Column, Slab)> = self
            .slacks
            .iter()
            .filter_map(|(column, form)| {
                Some((*column, Slab { normal: form.clone(), span: Some(simplex.span(*column)?) }))
            })
            .collect();
        let columns = tied_columns(start, &confined);
        let own =
            columns.iter().map(|&column| Slab { normal: vec![(column, Integer::ONE)], span: simplex.span(column) });
        let shared = confined
            .into_iter()
            .filter(|(slack, slab)| !self.is_direction[*slack] || slab.span == Some(Integer::ZERO))
            .map(|(_, slab)| slab)
            .filter(|slab| slab.normal.iter().any(|(column, _)| columns.contains(column)));
        self.directions = thin_directions(&columns, &own.chain(shared).collect::<Vec<_>>(), steps)?;
        Ok(())
    }

    fn fraction(&self, multiples: &[(Column, Integer)]) -> (Integer, Integer) {
        multiples.iter().fold((Integer::ZERO, Integer::ONE), |(sum, common), (column, factor)| {
            let (numerator, denominator) = self.cases.simplex.value(*column);
            let shared = common.gcd(denominator);
            let (own, other) = (denominator.div_trunc(&shared), common.div_trunc(&shared));
            (&(&sum * &own) + &(&(factor * numerator) * &other), &common * &own)
        })
    }

    /// The value of a form in the last solution.
    pub fn value(&self, form: &Form) -> Integer {
        form.multiples.iter().fold(form.constant.clone(), |sum, (column, factor)| {
            let (numerator, denominator) = self.cases.simplex.value(*column);
            &sum + &(factor * &numerator.div_trunc(denominator))
        })
    }

    pub fn holds(&self, literal: Literal) -> bool {
        self.cases.value(literal) == Some(true)
    }
}

/// `start` and the unknowns nearest to it through `slabs`, as many as one reduction takes, in order.
fn tied_columns(start: Column, slabs: &[(Column, Slab)]) -> Vec<Column> {
    let mut columns = vec![start];
    let mut next = 0;
    while let Some(&column) = columns.get(next) {
        next += 1;
        let forms = slabs.iter().map(|(_, slab)| &slab.normal).filter(|form| coefficient(form, column).is_some());
        for (other, _) in forms.flatten() {
            if columns.len() < LATTICE_DIMENSION && !columns.contains(other) {
                columns.push(*other);
            }
        }
    }
    columns.sort_unstable();
    columns
}
