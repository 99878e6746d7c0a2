//! Sums, products, quotients and comparisons of integers.
//!
//! `Int` and `Long` are rings, so flattening and grouping like terms is exact. Their order is not compatible with
//! addition, so nothing moves across a `<`.

use smallvec::SmallVec;

use super::Normalizer;
use crate::integer::Integer;
use crate::term::{Args, Binary, Op, Sort, Term, Terms};
use crate::value::PRODUCT_BITS_LIMIT;

const ADD: Op = Op::Binary(Binary::Add);
const MUL: Op = Op::Binary(Binary::Mul);

/// A constant plus multiples of terms that are not themselves sums or multiples.
#[derive(Clone)]
pub(crate) struct Sum {
    pub sort: Sort,
    pub constant: Integer,
    pub parts: SmallVec<[(Term, Integer); 4]>,
}

impl Sum {
    pub fn zero(sort: Sort) -> Sum {
        Sum { sort, constant: Integer::ZERO, parts: SmallVec::new() }
    }

    /// Reads a normal form.
    pub fn of(terms: &Terms, term: Term) -> Sum {
        let mut sum = Sum::zero(terms.sort(term));
        sum.add(terms, term, &Integer::ONE);
        sum
    }

    pub fn difference(terms: &Terms, a: Term, b: Term) -> Sum {
        let mut sum = Sum::of(terms, a);
        sum.add(terms, b, &Integer::from(-1));
        sum.group();
        sum
    }

    /// Whether a normal form is a sum or a multiple.
    pub fn is_compound(terms: &Terms, term: Term) -> bool {
        terms.op(term) == ADD || terms.op(term) == MUL && terms.is_constant(terms.args(term)[0])
    }

    pub fn add(&mut self, terms: &Terms, term: Term, factor: &Integer) {
        let args = terms.args(term);
        if let Some(constant) = terms.as_integer(term) {
            self.constant = &self.constant + &(&constant * factor);
        } else if terms.op(term) == ADD {
            args.iter().for_each(|&arg| self.add(terms, arg, factor));
        } else if let (MUL, Some(coefficient)) = (terms.op(term), args.first().and_then(|&arg| terms.as_integer(arg))) {
            self.parts.push((args[1], &coefficient * factor));
        } else {
            self.parts.push((term, factor.clone()));
        }
    }

    pub fn scale(&mut self, factor: &Integer) {
        self.constant = &self.constant * factor;
        self.parts.iter_mut().for_each(|(_, coefficient)| *coefficient = &*coefficient * factor);
        self.group();
    }

    /// Sorts the parts, adds up like ones and drops those that vanish.
    pub fn group(&mut self) {
        self.parts.sort_by_key(|part| part.0);
        self.parts.dedup_by(|next, kept| {
            if next.0 == kept.0 {
                kept.1 = &kept.1 + &next.1;
            }
            next.0 == kept.0
        });
        if let Some(width) = self.sort.width() {
            self.constant = self.constant.wrap(width).into();
            self.parts.iter_mut().for_each(|(_, coefficient)| *coefficient = coefficient.wrap(width).into());
        }
        self.parts.retain(|part| !part.1.is_zero());
    }
}

impl Normalizer<'_> {
    pub fn sum(&mut self, mut sum: Sum) -> Term {
        sum.group();
        let mut args = Args::new();
        for (part, coefficient) in &sum.parts {
            args.push(if coefficient.is_one() {
                *part
            } else {
                let coefficient = self.terms.integer(coefficient, sum.sort);
                self.terms.intern(MUL, sum.sort, &[coefficient, *part])
            });
        }
        if args.is_empty() || !sum.constant.is_zero() {
            args.push(self.terms.integer(&sum.constant, sum.sort));
        }
        if let [only] = args[..] { only } else { self.terms.intern(ADD, sum.sort, &args) }
    }

    pub(super) fn add(&mut self, args: &[Term]) -> Term {
        let mut sum = Sum::zero(self.terms.sort(args[0]));
        args.iter().for_each(|&arg| sum.add(self.terms, arg, &Integer::ONE));
        self.sum(sum)
    }

    pub(super) fn subtract(&mut self, a: Term, b: Term) -> Term {
        self.sum(Sum::difference(self.terms, a, b))
    }

    pub(super) fn negate(&mut self, a: Term) -> Term {
        self.scale(a, &Integer::from(-1))
    }

    pub(super) fn scale(&mut self, term: Term, factor: &Integer) -> Term {
        let mut sum = Sum::zero(self.terms.sort(term));
        sum.add(self.terms, term, factor);
        self.sum(sum)
    }

    /// Constants are distributed over a sum; other factors are not.
    pub(super) fn multiply(&mut self, args: &[Term]) -> Term {
        let mut coefficient = Integer::ONE;
        let mut factors = Args::new();
        for &arg in args {
            let sum = Sum::of(self.terms, arg);
            match &sum.parts[..] {
                [] => coefficient = &coefficient * &sum.constant,
                [(factor, multiple)] if sum.constant.is_zero() => {
                    coefficient = &coefficient * multiple;
                    factors.push(*factor);
                }
                _ => factors.push(arg),
            }
        }
        let sort = self.terms.sort(args[0]);
        if coefficient.bits() > PRODUCT_BITS_LIMIT {
            return self.terms.intern(Op::HugeProduct, sort, args);
        }
        let product = match factors[..] {
            [] => return self.terms.integer(&coefficient, sort),
            [only] => only,
            _ => self.terms.intern(MUL, sort, &self.flatten(MUL, &factors)),
        };
        self.scale(product, &coefficient)
    }

    /// Leaves constant divisors positive, but for the least value, which has no opposite.
    pub(super) fn divide(&mut self, op: Binary, dividend: Term, divisor: Term) -> Term {
        let sort = self.terms.sort(dividend);
        match self.terms.as_integer(divisor) {
            Some(constant) if constant.is_one() && op == Binary::Div => dividend,
            Some(constant) if constant.is_one() => self.terms.integer(&Integer::ZERO, sort),
            Some(constant) if constant.is_negative() && !is_least(&constant, sort) => {
                let opposite = self.terms.integer(&-&constant, sort);
                let result = self.divide(op, dividend, opposite);
                if op == Binary::Div { self.negate(result) } else { result }
            }
            _ => self.terms.intern(Op::Binary(op), sort, &[dividend, divisor]),
        }
    }

    pub(super) fn convert(&mut self, operand: Term, to: Sort) -> Term {
        let from = self.terms.sort(operand);
        if from == to {
            return operand;
        }
        if let (Op::Convert, &[inner]) = (self.terms.op(operand), self.terms.args(operand)) {
            // A conversion that loses nothing need not come before another.
            let source = self.terms.sort(inner);
            if source.is_integer() && from.is_integer() && to.is_integer() && source < from {
                return self.convert(inner, to);
            }
        }
        self.terms.intern(Op::Convert, to, &[operand])
    }

    /// `a < b` on any numbers. A constant ends up on the right.
    pub fn lt(&mut self, a: Term, b: Term) -> Term {
        let sort = self.terms.sort(a);
        if sort.is_floating() {
            return self.floating_lt(a, b);
        }
        match (self.terms.as_integer(a), self.terms.as_integer(b)) {
            _ if a == b => self.terms.bool(false),
            (Some(a), Some(b)) => self.terms.bool(a < b),
            (_, Some(b)) if is_least(&b, sort) => self.terms.bool(false),
            (Some(a), _) if is_least(&-&a.plus(1), sort) => self.terms.bool(false),
            (Some(a), _) => {
                let next = self.terms.integer(&a.plus(1), sort);
                self.le(next, b)
            }
            _ => self.terms.intern(Op::Lt, Sort::Bool, &[a, b]),
        }
    }

    pub fn le(&mut self, a: Term, b: Term) -> Term {
        if self.terms.sort(a).is_floating() {
            return self.floating_le(a, b);
        }
        let greater = self.lt(b, a);
        self.not(greater)
    }

    /// Cancels what the sides share, and leaves the positive multiples on the left and the rest on the right.
    pub(super) fn integer_eq(&mut self, a: Term, b: Term) -> Term {
        let mut left = self.expand_if_shorter(Sum::difference(self.terms, a, b));
        let Some((_, first)) = left.parts.first() else {
            return self.terms.bool(left.constant.is_zero());
        };
        let minus_one = Integer::from(-1);
        if first.is_negative() {
            left.scale(&minus_one);
        }
        let mut right = left.clone();
        let sort = left.sort;
        let stays = |coefficient: &Integer| coefficient.is_positive() || is_least(coefficient, sort);
        left.constant = Integer::ZERO;
        left.parts.retain(|part| stays(&part.1));
        right.parts.retain(|part| !stays(&part.1));
        right.scale(&minus_one);
        let sides = [self.sum(left), self.sum(right)];
        self.terms.intern(Op::Eq, Sort::Bool, &sides)
    }
}

fn is_least(value: &Integer, sort: Sort) -> bool {
    sort.width().is_some_and(|width| *value == -&Integer::power_of_two(width - 1))
}
