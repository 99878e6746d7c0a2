//! Bit operations and shifts in linear terms: exact against a simple constant, and otherwise bounded.
//!
//! All three bit operations come from `&`, since `x | y == x + y - (x & y)` and `x ^ y == x + y - 2 * (x & y)`.

use super::form::{Bounded, Form};
use super::{Linear, limits_of};
use crate::integer::Integer;
use crate::range::Range;
use crate::term::{Binary, Term, Terms};

/// A mask is translated exactly when its bits change between zero and one no more often than this.
const MASK_EDGE_LIMIT: u32 = 4;

impl Linear {
    pub(super) fn bitwise(&mut self, terms: &Terms, op: Binary, operands: &[Term]) -> Bounded {
        let width = terms.sort(operands[0]).width().expect("bit operations take Int or Long");
        let (mut x, mut x_range) = (self.integer(terms, operands[0]), self.bounds.range(terms, operands[0]));
        for &operand in &operands[1..] {
            let (y, y_range) = (self.integer(terms, operand), self.bounds.range(terms, operand));
            let both = self.conjunction([(&x, x_range), (&y, y_range)], width);
            let sum = x.form.plus(&Integer::ONE, &y.form);
            let form = match op {
                Binary::And => both,
                Binary::Or => sum.minus(&both),
                _ => sum.plus(&Integer::from(-2), &both),
            };
            x_range = x_range.apply(op, y_range, width);
            let (low, high) = limits_of(x_range);
            x = self.system.confine(form, low, high);
        }
        x
    }

    fn conjunction(&mut self, operands: [(&Bounded, Range); 2], width: u32) -> Form {
        let [(x, x_range), (y, y_range)] = operands;
        for ((value, range), mask) in [((x, x_range), y_range), ((y, y_range), x_range)] {
            // The other operand is as good as a constant if it is known wherever this one may have a one.
            if !range.zeros & !(mask.zeros | mask.ones) == 0
                && let Some(masked) = self.mask(value, mask.ones, range.zeros)
            {
                return masked;
            }
        }
        let range = x_range.apply(Binary::And, y_range, width);
        if let Some(known) = self.conjunctions.get(&(x.form.clone(), y.form.clone())) {
            return known.form.clone();
        }
        let both = self.system.unknown(Some(limits_of(range)));
        self.bound_conjunction(x, y, &both.form);
        self.conjunctions.insert((x.form.clone(), y.form.clone()), both.clone());
        both.form
    }

    /// `value & mask` as a sum of remainders by powers of two, where the bits `free` of the mask do not matter.
    fn mask(&mut self, value: &Bounded, mask: i64, free: i64) -> Option<Form> {
        let mut edges = Vec::new();
        let mut inside = None;
        for bit in (0..64).filter(|bit| free >> bit & 1 == 0) {
            let set = mask >> bit & 1 == 1;
            if inside.replace(set) == Some(!set) {
                edges.push((bit, if set { -1 } else { 1 }));
            }
        }
        if edges.len() > MASK_EDGE_LIMIT as usize {
            return None;
        }
        let top = if inside == Some(true) { value.form.clone() } else { Form::constant(Integer::ZERO) };
        Some(
            edges
                .into_iter()
                .fold(top, |sum, (bit, sign)| sum.plus(&sign.into(), &self.wrap(value.clone(), 0, bit).form)),
        )
    }

    /// Clearing bits lowers a number unless it clears the sign; setting bits raises it unless it sets the sign.
    fn bound_conjunction(&mut self, x: &Bounded, y: &Bounded, both: &Form) {
        let (x_negative, y_negative) = (self.system.bounded_by(x, -1), self.system.bounded_by(y, -1));
        let either = x.form.plus(&Integer::ONE, &y.form).minus(both);
        for (operand, negative) in [(x, x_negative), (y, y_negative)] {
            let excess = both.minus(&operand.form);
            self.system.require(&[!negative], &both.times(&Integer::from(-1)), 0);
            self.system.require(&[!negative], &excess, 0);
            self.system.require(&[x_negative, y_negative], &excess, 0);
            self.system.require(&[negative], &either, -1);
        }
    }

    pub(super) fn shift(&mut self, terms: &Terms, term: Term, op: Binary, operand: Term, count: Term) -> Bounded {
        let sort = terms.sort(term);
        let (value, amount) = (self.integer(terms, operand), self.integer(terms, count));
        match (self.bounds.range(terms, count).value(), op) {
            (Some(0), _) => value,
            (Some(count), Binary::Shl) => {
                let ideal = Bounded::constant(Integer::ZERO).plus(&Integer::power_of_two(count as u32), &value);
                self.wrap_to(ideal, sort)
            }
            (Some(count), Binary::Shr) => self.shift_right(&value, count as u32),
            (Some(count), _) => {
                let unsigned = self.wrap(value, 0, sort.width().expect("only Int and Long are shifted"));
                self.shift_right(&unsigned, count as u32)
            }
            (None, _) => {
                let result = self.unknown(terms, term);
                self.bound_shift(op, &value, &amount, &result.form);
                result
            }
        }
    }

    fn shift_right(&mut self, value: &Bounded, count: u32) -> Bounded {
        let divisor = Integer::power_of_two(count);
        let limits = value.limits.as_ref().map(|(low, high)| (low.div_floor(&divisor), high.div_floor(&divisor)));
        let quotient = self.system.unknown(limits);
        self.system.confine(value.form.plus(&-&divisor, &quotient.form), Integer::ZERO, divisor.plus(-1));
        quotient
    }

    fn bound_shift(&mut self, op: Binary, value: &Bounded, count: &Bounded, result: &Form) {
        let (negative, unmoved) = (self.system.bounded_by(value, -1), self.system.bounded_by(count, 0));
        self.system.require_equal(&[unmoved], result, &value.form);
        if op == Binary::Shl {
            return;
        }
        let (opposite, doubled) = (result.times(&Integer::from(-1)), result.times(&Integer::from(2)));
        self.system.require(&[!negative], &opposite, 0);
        self.system.require(&[!negative, !unmoved], &doubled.minus(&value.form), 0);
        if op == Binary::Shr {
            self.system.require(&[negative], result, -1);
            self.system.require(&[negative, !unmoved], &value.form.minus(&doubled), 1);
        } else {
            self.system.require(&[negative, !unmoved], &opposite, -1);
        }
    }
}
