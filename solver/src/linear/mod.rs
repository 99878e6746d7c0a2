//! The JVM's integers as ideal ones.
//!
//! A sum `e` that may wrap is `e - 2^32 * k` for an unknown `k`, confined to the range of `Int`. A quotient by a
//! constant is an unknown whose remainder is confined. These are exact, as are masks and shifts by constants. Products
//! of unknowns are refined on demand, and other bit operations are only bounded.

mod bits;
mod cases;
mod division;
mod form;
mod lattice;
mod products;
mod simplex;
mod system;

use rustc_hash::FxHashMap;

use self::cases::Literal;
use self::form::{Bounded, Form};
use self::products::Products;
use self::system::System;
use crate::bounds::Bounds;
use crate::budget::{Exhausted, Steps};
use crate::integer::Integer;
use crate::normalize::Sum;
use crate::range::Range;
use crate::search::Engine;
use crate::term::{Binary, Op, Sort, Term, Terms};
use crate::value::Value;

pub(crate) struct Linear {
    system: System,
    products: Products,
    bounds: Bounds,
    literals: FxHashMap<Term, Literal>,
    integers: FxHashMap<Term, Bounded>,
    /// Wrapped forms, by the form, the least result and the number of bits.
    wraps: FxHashMap<(Form, i64, u32), Bounded>,
    /// Quotients and remainders, by dividend and divisor.
    divisions: FxHashMap<(Term, Term), [Bounded; 2]>,
    /// The `&` of two forms.
    conjunctions: FxHashMap<(Form, Form), Bounded>,
}

impl Engine for Linear {
    fn assert(&mut self, terms: &Terms, formula: Term) {
        self.system.restart();
        let clause: Vec<Literal> = match (terms.op(formula), terms.args(formula)) {
            (Op::Not, &[inner]) if terms.op(inner) == Op::And => {
                terms.args(inner).iter().map(|&conjunct| !self.literal(terms, conjunct)).collect()
            }
            _ => vec![self.literal(terms, formula)],
        };
        self.system.add_clause(&clause);
    }

    fn observe(&mut self, terms: &Terms, term: Term) {
        self.system.restart();
        if terms.sort(term) == Sort::Bool {
            self.literal(terms, term);
        } else {
            self.integer(terms, term);
        }
    }

    fn solve(&mut self, steps: &mut Steps) -> Result<bool, Exhausted> {
        self.system.solve(steps)
    }

    fn value(&self, terms: &Terms, term: Term) -> Value {
        match terms.sort(term) {
            Sort::Bool => Value::Bool(self.system.holds(self.literals[&term])),
            sort => Value::integer(&self.system.value(&self.integers[&term].form), sort),
        }
    }

    fn refine(&mut self, steps: &mut Steps) -> Result<bool, Exhausted> {
        self.products.refine(&mut self.system, steps)
    }
}

impl Linear {
    pub fn new(bounds: Bounds) -> Linear {
        Linear {
            system: System::new(),
            products: Products::default(),
            bounds,
            literals: FxHashMap::default(),
            integers: FxHashMap::default(),
            wraps: FxHashMap::default(),
            divisions: FxHashMap::default(),
            conjunctions: FxHashMap::default(),
        }
    }

    fn literal(&mut self, terms: &Terms, formula: Term) -> Literal {
        if let Some(&literal) = self.literals.get(&formula) {
            return literal;
        }
        let literal = match (terms.op(formula), terms.args(formula)) {
            (Op::Bool(value), _) => Literal::constant(value),
            (Op::Not, &[operand]) => !self.literal(terms, operand),
            (Op::And, conjuncts) => {
                let literals = conjuncts.iter().map(|&conjunct| self.literal(terms, conjunct)).collect();
                self.system.and(literals)
            }
            (Op::Ite, &[condition, a, b]) => {
                let [condition, a, b] = [condition, a, b].map(|operand| self.literal(terms, operand));
                self.system.ite(condition, a, b)
            }
            (Op::Eq, &[a, b]) if terms.sort(a) == Sort::Bool => {
                let [a, b] = [a, b].map(|operand| self.literal(terms, operand));
                self.system.ite(a, b, !b)
            }
            (op @ (Op::Lt | Op::Eq), &[a, b]) if terms.sort(a).is_integer() => {
                let difference = self.integer(terms, a).form.minus(&self.integer(terms, b).form);
                let less = self.system.at_most(&difference, &Integer::from(-1));
                if op == Op::Lt {
                    less
                } else {
                    let at_most = self.system.at_most(&difference, &Integer::ZERO);
                    self.system.and(vec![!less, at_most])
                }
            }
            _ => self.system.proposition(),
        };
        self.literals.insert(formula, literal);
        literal
    }

    /// The value of an integer term, as the JVM has it.
    fn integer(&mut self, terms: &Terms, term: Term) -> Bounded {
        if let Some(known) = self.integers.get(&term) {
            return known.clone();
        }
        let mut value = self.translate(terms, term);
        if let (Some((low, high)), Some((least, greatest))) = (&value.limits, self.limits(terms, term))
            && (*low < least || *high > greatest)
        {
            value = self.system.confine(value.form, least.max(low.clone()), greatest.min(high.clone()));
        }
        self.integers.insert(term, value.clone());
        value
    }

    fn limits(&mut self, terms: &Terms, term: Term) -> Option<(Integer, Integer)> {
        terms.sort(term).width().map(|_| limits_of(self.bounds.range(terms, term)))
    }

    fn unknown(&mut self, terms: &Terms, term: Term) -> Bounded {
        let limits = self.limits(terms, term);
        self.system.unknown(limits)
    }

    fn translate(&mut self, terms: &Terms, term: Term) -> Bounded {
        if let Some(constant) = terms.as_integer(term) {
            return Bounded::constant(constant);
        }
        let ideal = match (terms.op(term), terms.args(term)) {
            _ if Sum::is_compound(terms, term) => {
                let sum = Sum::of(terms, term);
                let start = Bounded::constant(sum.constant);
                sum.parts.iter().fold(start, |total, (part, factor)| total.plus(factor, &self.integer(terms, *part)))
            }
            (Op::Binary(Binary::Mul), factors) => {
                factors.iter().fold(Bounded::constant(Integer::ONE), |product, &factor| {
                    let (product, factor) = (self.wrap_to(product, terms.sort(term)), self.integer(terms, factor));
                    self.products.multiply(&mut self.system, &product, &factor)
                })
            }
            (Op::Binary(op @ (Binary::Div | Binary::Rem)), &[a, b]) => {
                let [quotient, remainder] = self.divide(terms, a, b);
                if op == Binary::Div { quotient } else { remainder }
            }
            (Op::Binary(op @ (Binary::And | Binary::Or | Binary::Xor)), operands) => {
                return self.bitwise(terms, op, operands);
            }
            (Op::Binary(op), &[operand, count]) => return self.shift(terms, term, op, operand, count),
            (Op::Convert, &[operand]) if terms.sort(operand).is_integer() => self.integer(terms, operand),
            (Op::Narrow(to), &[operand]) => {
                let operand = self.integer(terms, operand);
                return self.wrap(operand, to.bounds().0.into(), to.width());
            }
            (Op::Ite, &[condition, a, b]) => {
                let (condition, result) = (self.literal(terms, condition), self.unknown(terms, term));
                for (case, branch) in [(condition, a), (!condition, b)] {
                    let branch = self.integer(terms, branch);
                    self.system.require_equal(&[case], &result.form, &branch.form);
                }
                result
            }
            _ => self.unknown(terms, term),
        };
        self.wrap_to(ideal, terms.sort(term))
    }

    fn wrap_to(&mut self, ideal: Bounded, sort: Sort) -> Bounded {
        match sort.width() {
            Some(width) => self.wrap(ideal, -1 << (width - 1), width),
            None => ideal,
        }
    }

    /// The number from `least` up that agrees with `ideal` in its low `bits` bits.
    fn wrap(&mut self, ideal: Bounded, least: i64, bits: u32) -> Bounded {
        let (modulus, low) = (Integer::power_of_two(bits), Integer::from(least));
        let turns = |value: &Bounded| {
            value.limits.as_ref().map(|(a, b)| ((a - &low).div_floor(&modulus), (b - &low).div_floor(&modulus)))
        };
        if let Some((first, _)) = turns(&ideal).filter(|(first, last)| first == last) {
            return if first.is_zero() { ideal } else { ideal.plus(&-&first, &Bounded::constant(modulus)) };
        }
        let reduced = self.reduce(ideal, bits);
        let key = (reduced.form.clone(), least, bits);
        if let Some(known) = self.wraps.get(&key) {
            return known.clone();
        }
        let turns = self.system.unknown(turns(&reduced));
        let result =
            self.system.confine(reduced.form.plus(&-&modulus, &turns.form), low.clone(), (&low + &modulus).plus(-1));
        self.wraps.insert(key, result.clone());
        result
    }

    /// A form with small coefficients that agrees with `value` in its low `bits` bits.
    fn reduce(&self, value: Bounded, bits: u32) -> Bounded {
        let small = |factor: &Integer| Integer::from(factor.wrap(bits));
        if value.form.multiples.iter().all(|(_, factor)| small(factor) == *factor) {
            return value;
        }
        let kept = value.form.multiples.iter().filter(|(_, factor)| !small(factor).is_zero());
        let start = Bounded::constant(small(&value.form.constant));
        kept.fold(start, |sum, (column, factor)| sum.plus(&small(factor), &self.system.column(*column)))
    }
}

fn limits_of(range: Range) -> (Integer, Integer) {
    (Integer::Small(range.low), Integer::Small(range.high))
}
