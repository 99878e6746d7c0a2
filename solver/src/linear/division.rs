//! `/` and `%`: `a == q * b + r`, where `r` is smaller than `b` in magnitude and has the sign of `a`.

use super::Linear;
use super::cases::Literal;
use super::form::{Bounded, Form};
use crate::integer::Integer;
use crate::range::Range;
use crate::term::{Term, Terms};

impl Linear {
    /// The ideal quotient and the remainder. Nothing is said of them where the divisor is zero.
    pub(super) fn divide(&mut self, terms: &Terms, dividend: Term, divisor: Term) -> [Bounded; 2] {
        if let Some(known) = self.divisions.get(&(dividend, divisor)) {
            return known.clone();
        }
        let (a, b) = (self.integer(terms, dividend), self.integer(terms, divisor));
        let result = if b.form.multiples.is_empty() && !b.form.constant.is_zero() {
            self.divide_by_constant(&a, &b.form.constant)
        } else {
            self.divide_by_unknown(&a, &b, terms.sort(dividend).width())
        };
        self.divisions.insert((dividend, divisor), result.clone());
        result
    }

    fn divide_by_constant(&mut self, a: &Bounded, b: &Integer) -> [Bounded; 2] {
        let limits = a.limits.as_ref().map(|(low, high)| {
            let (low, high) = (low.div_trunc(b), high.div_trunc(b));
            if b.is_negative() { (high, low) } else { (low, high) }
        });
        let quotient = self.system.unknown(limits);
        let largest = b.abs().plus(-1);
        let remainder = self.system.confine(a.form.plus(&-b, &quotient.form), -&largest, largest);
        self.require_sign_of(a, &remainder.form, Literal::TRUE);
        [quotient, remainder]
    }

    fn require_sign_of(&mut self, a: &Bounded, remainder: &Form, condition: Literal) {
        let negative = self.system.bounded_by(a, -1);
        self.system.require(&[condition, negative], remainder, 0);
        self.system.require(&[condition, !negative], &remainder.times(&Integer::from(-1)), 0);
    }

    fn divide_by_unknown(&mut self, a: &Bounded, b: &Bounded, width: Option<u32>) -> [Bounded; 2] {
        let (negative, positive) = (self.system.bounded_by(b, -1), !self.system.bounded_by(b, 0));
        let nonzero = !self.system.and(vec![!negative, !positive]);
        let whole = width.map(|width| super::limits_of(Range::full(width)));
        // The least value divided by -1 is one more than the greatest.
        let quotient = self.system.unknown(whole.clone().map(|(low, high)| (low, high.plus(1))));
        let remainder = self.system.unknown(whole);
        let product = self.products.multiply(&mut self.system, &quotient, b);
        self.system.require_equal(&[nonzero], &a.form.minus(&remainder.form), &product.form);
        self.require_sign_of(a, &remainder.form, nonzero);

        let below_zero = self.system.bounded_by(a, -1);
        for (b_case, b_sign) in [(positive, 1), (negative, -1)] {
            for (a_case, a_sign) in [(!below_zero, 1), (below_zero, -1)] {
                let magnitude = |value: &Bounded, sign: i64| value.form.times(&sign.into());
                let (q, r) = (magnitude(&quotient, a_sign * b_sign), magnitude(&remainder, a_sign));
                let cases = [a_case, b_case];
                self.system.require(&cases, &r.minus(&magnitude(b, b_sign)), -1);
                self.system.require(&cases, &q.times(&Integer::from(-1)), 0);
                self.system.require(&cases, &q.plus(&Integer::ONE, &r).minus(&magnitude(a, a_sign)), 0);
            }
        }
        [quotient, remainder]
    }
}
