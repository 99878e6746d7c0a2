//! Random obligations over `Int` and `Long`.
//!
//! A goal drawn blindly is nearly always false at once. So the facts are drawn to hold at a few random points, and two
//! goals in three are drawn to hold there too: those are valid, or near misses.

use refc_solver::{Binary, Model, Narrow, Sort, Term, Terms};

use crate::random::Random;

const OPERATIONS: [Binary; 14] = {
    use Binary::*;
    [Add, Add, Add, Sub, Sub, Mul, Div, Rem, And, Or, Xor, Shl, Shr, Ushr]
};

const POINTS: usize = 6;

pub struct Obligation {
    pub facts: Vec<Term>,
    pub goal: Term,
    /// Whether every product has a constant factor and every divisor is a constant.
    pub is_linear: bool,
}

struct Generator<'a> {
    terms: &'a mut Terms,
    random: Random,
    sort: Sort,
    variables: Vec<Term>,
    allows_nonlinear: bool,
    is_linear: bool,
}

pub fn obligation(terms: &mut Terms, seed: u64) -> Obligation {
    let mut random = Random(seed);
    let sort = if random.below(8) == 0 { Sort::Long } else { Sort::Int };
    let variables = (0..=random.below(3) as u32).map(|name| terms.var(name, sort)).collect();
    let allows_nonlinear = random.below(8) == 0;
    Generator { terms, random, sort, variables, allows_nonlinear, is_linear: true }.obligation()
}

impl Generator<'_> {
    fn obligation(mut self) -> Obligation {
        let mut facts = Vec::new();
        let mut points = vec![Vec::new(); POINTS];
        for variable in self.variables.clone() {
            let mut values: Vec<i64> = (0..POINTS).map(|_| self.number()).collect();
            if self.random.below(3) > 0 {
                let (a, b) = (self.number(), self.number());
                let (low, high) = (a.min(b), a.max(b));
                values.iter_mut().filter(|value| !(low..=high).contains(value)).for_each(|value| {
                    *value = low.wrapping_add((self.random.next() % (high.abs_diff(low).saturating_add(1))) as i64);
                });
                let (low, high) = (self.constant(low), self.constant(high));
                facts.extend([self.terms.le(low, variable), self.terms.le(variable, high)]);
            }
            points.iter_mut().zip(values).for_each(|(point, value)| point.push((variable, self.constant(value))));
        }
        for _ in 0..self.random.below(3) {
            let fact = self.formula_true_at(&points[..1], 1);
            points.retain(|point| self.holds(fact, point));
            facts.push(fact);
        }
        let known = if self.random.below(3) == 0 { &[] } else { &points[..] };
        Obligation { goal: self.formula_true_at(known, 2), facts, is_linear: self.is_linear }
    }

    fn holds(&mut self, formula: Term, point: &[(Term, Term)]) -> bool {
        let closed = self.terms.substitute(formula, point);
        Model::default().eval(self.terms, closed).is_true()
    }

    fn formula_true_at(&mut self, points: &[Vec<(Term, Term)>], depth: u32) -> Term {
        let was_linear = self.is_linear;
        loop {
            self.is_linear = was_linear;
            let formula = self.formula(depth);
            if points.iter().all(|point| self.holds(formula, point)) {
                return formula;
            }
        }
    }

    fn formula(&mut self, depth: u32) -> Term {
        if self.random.below(5) > 0 {
            return self.comparison(depth);
        }
        let operands = [self.comparison(depth), self.comparison(depth)];
        if self.random.below(2) == 0 { self.terms.and(&operands) } else { self.terms.or(&operands) }
    }

    fn comparison(&mut self, depth: u32) -> Term {
        let deeper = depth + self.random.below(2) as u32;
        let (a, b) = (self.expression(deeper), self.operand(depth));
        let comparison = self.random.pick(&[Terms::lt, Terms::lt, Terms::le, Terms::le, Terms::eq])(self.terms, a, b);
        if self.random.below(2) == 0 { self.terms.not(comparison) } else { comparison }
    }

    fn operand(&mut self, depth: u32) -> Term {
        if self.random.below(5) < 2 {
            let number = self.number();
            return self.constant(number);
        }
        self.expression(depth.saturating_sub(1))
    }

    fn expression(&mut self, depth: u32) -> Term {
        if depth == 0 {
            return self.random.pick(&self.variables);
        }
        let shallower = if self.random.below(3) == 0 { 0 } else { depth - 1 };
        let left = self.expression(shallower);
        match self.random.below(24) {
            0 | 1 => {
                let (condition, otherwise) = (self.comparison(0), self.operand(depth));
                self.terms.ite(condition, left, otherwise)
            }
            2 => self.random.pick(&[Terms::neg, Terms::complement])(self.terms, left),
            3 => {
                let narrowed = self.terms.narrow(left, self.random.pick(&[Narrow::Byte, Narrow::Short, Narrow::Char]));
                self.terms.convert(narrowed, self.sort)
            }
            _ => self.operation(left, depth),
        }
    }

    fn operation(&mut self, left: Term, depth: u32) -> Term {
        let op = self.random.pick(&OPERATIONS);
        let right = match op {
            Binary::Mul | Binary::Div | Binary::Rem if self.allows_nonlinear && self.random.below(3) > 0 => {
                self.is_linear = false;
                self.expression(depth - 1)
            }
            Binary::Mul | Binary::Div | Binary::Rem => {
                let number = self.number();
                self.constant(if number == 0 { 3 } else { number })
            }
            Binary::Shl | Binary::Shr | Binary::Ushr if self.random.below(4) > 0 => {
                self.terms.int(self.random.below(70) as i32 - 2)
            }
            _ => self.operand(depth),
        };
        self.terms.binary(op, left, right)
    }

    fn number(&mut self) -> i64 {
        let width = self.sort.width().unwrap();
        let nudge = self.random.below(3) as i64 - 1;
        let number = match self.random.below(10) {
            0..=3 => self.random.below(14) as i64 - 3,
            4 | 5 => self.random.below(1200) as i64 - 200,
            6 => (1i64 << self.random.below(width as usize)).wrapping_add(nudge),
            7 | 8 => (1i64 << (width - 1)).wrapping_add(nudge - self.random.below(2) as i64),
            _ => self.random.next() as i64,
        };
        number << (64 - width) >> (64 - width)
    }

    fn constant(&mut self, value: i64) -> Term {
        if self.sort == Sort::Int { self.terms.int(value as i32) } else { self.terms.long(value) }
    }
}
