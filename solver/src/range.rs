//! Intervals with known bits: a cheap description of the values that an `Int` or a `Long` can take.

use crate::term::Binary;

/// The values from `low` to `high` whose bits agree with `zeros` and `ones`. The masks are sign-extended to 64 bits.
/// Bounds are wider than any value, so that the sum or the product of two cannot overflow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Range {
    pub low: i128,
    pub high: i128,
    pub zeros: i64,
    pub ones: i64,
}

impl Range {
    pub fn full(width: u32) -> Range {
        Range { low: -(1 << (width - 1)), high: (1 << (width - 1)) - 1, zeros: 0, ones: 0 }
    }

    pub fn constant(value: i64) -> Range {
        Range { low: value.into(), high: value.into(), zeros: !value, ones: value }
    }

    /// The interval, with the leading bits that its ends share. Both ends fit 64 bits.
    pub fn between(low: i128, high: i128) -> Range {
        let shared = !(u64::MAX.checked_shr((low as i64 ^ high as i64).leading_zeros()).unwrap_or(0) as i64);
        Range { low, high, zeros: !(low as i64) & shared, ones: low as i64 & shared }
    }

    /// What the ideal integers from `low` to `high` wrap to.
    pub fn wrapped(low: i128, high: i128, width: u32) -> Range {
        let wrap = |value: i128| value << (128 - width) >> (128 - width);
        let is_short = high.checked_sub(low).is_some_and(|span| span < 1 << width);
        if is_short && wrap(low) <= wrap(high) { Range::between(wrap(low), wrap(high)) } else { Range::full(width) }
    }

    /// The values with these low `width` bits.
    fn from_bits(zeros: i64, ones: i64, width: u32) -> Range {
        let extend = |bits: i64| bits << (64 - width) >> (64 - width);
        let (zeros, ones) = (extend(zeros), extend(ones));
        let unknown_sign = if (zeros | ones) < 0 { 0 } else { -1 << (width - 1) };
        Range { low: (ones | unknown_sign).into(), high: (!zeros & !unknown_sign).into(), zeros, ones }
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high || self.zeros & self.ones != 0
    }

    pub fn value(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low as i64)
    }

    pub fn contains_zero(self) -> bool {
        self.low <= 0 && 0 <= self.high && self.ones == 0
    }

    /// How many bits hold every value, the sign included.
    pub fn significant_bits(self) -> u32 {
        let bits = |value: i128| 129 - (if value < 0 { !value } else { value }).leading_zeros();
        bits(self.low).max(bits(self.high))
    }

    pub fn meet(self, other: Range) -> Range {
        let (low, high) = (self.low.max(other.low), self.high.min(other.high));
        let ends = Range::between(low, high);
        let (zeros, ones) = (self.zeros | other.zeros | ends.zeros, self.ones | other.ones | ends.ones);
        let bits = Range::from_bits(zeros, ones, 64);
        Range { low: low.max(bits.low), high: high.min(bits.high), zeros, ones }
    }

    pub fn join(self, other: Range) -> Range {
        let (zeros, ones) = (self.zeros & other.zeros, self.ones & other.ones);
        Range { low: self.low.min(other.low), high: self.high.max(other.high), zeros, ones }
    }

    /// The low `width` bits, as a signed number.
    pub fn truncate(self, width: u32) -> Range {
        Range::wrapped(self.low, self.high, width).meet(Range::from_bits(self.zeros, self.ones, width))
    }

    /// The results of a binary operation on values of `width` bits. A shift's count is below the width.
    pub fn apply(self, op: Binary, other: Range, width: u32) -> Range {
        match op {
            Binary::Add => Range::wrapped(self.low + other.low, self.high + other.high, width).meet(self.low_bits(
                other,
                i64::wrapping_add,
                width,
            )),
            Binary::Sub => Range::wrapped(self.low - other.high, self.high - other.low, width),
            Binary::Mul => self.multiply(other, width),
            Binary::Div | Binary::Rem if other.contains_zero() => Range::full(width),
            Binary::Div if other.low > 0 || other.high < 0 => self.corners(other, |a, b| a / b, width),
            Binary::Div => Range::wrapped(-self.magnitude(), self.magnitude(), width),
            Binary::Rem => {
                let limit = other.magnitude() - 1;
                Range::between(self.low.min(0).max(-limit), self.high.max(0).min(limit))
            }
            Binary::And | Binary::Or | Binary::Xor => self.bitwise(op, other, width),
            Binary::Shl | Binary::Shr | Binary::Ushr => {
                let counts = other.low.max(0) as u32..=other.high.clamp(0, i128::from(width) - 1) as u32;
                counts.map(|count| self.shift(op, count, width)).reduce(Range::join).unwrap_or(Range::full(width))
            }
        }
    }

    fn magnitude(self) -> i128 {
        self.low.abs().max(self.high.abs())
    }

    fn corners(self, other: Range, op: fn(i128, i128) -> i128, width: u32) -> Range {
        let [a, b, c, d] =
            [op(self.low, other.low), op(self.low, other.high), op(self.high, other.low), op(self.high, other.high)];
        Range::wrapped(a.min(b).min(c).min(d), a.max(b).max(c).max(d), width)
    }

    /// The low bits of a sum or a product depend only on the low bits of its operands.
    fn low_bits(self, other: Range, op: fn(i64, i64) -> i64, width: u32) -> Range {
        let known = low_mask(((self.zeros | self.ones) & (other.zeros | other.ones)).trailing_ones());
        let bits = op(self.ones, other.ones);
        Range::from_bits(!bits & known, bits & known, width)
    }

    fn multiply(self, other: Range, width: u32) -> Range {
        let mut bits = Range::from_bits(low_mask(self.zeros.trailing_ones() + other.zeros.trailing_ones()), 0, width);
        for (factor, operand) in [(self, other), (other, self)] {
            if let Some(power) = factor.value().filter(|&value| value > 0 && value.count_ones() == 1) {
                let count = power.trailing_zeros();
                bits = Range::from_bits(operand.zeros << count | low_mask(count), operand.ones << count, width);
            }
        }
        self.corners(other, |a, b| a * b, width).meet(bits).meet(self.low_bits(other, i64::wrapping_mul, width))
    }

    fn bitwise(self, op: Binary, other: Range, width: u32) -> Range {
        let (zeros, ones) = match op {
            Binary::And => (self.zeros | other.zeros, self.ones & other.ones),
            Binary::Or => (self.zeros & other.zeros, self.ones | other.ones),
            _ => (self.zeros & other.zeros | self.ones & other.ones, self.zeros & other.ones | self.ones & other.zeros),
        };
        // No operation needs more bits than its operands have.
        let needed = self.join(other).significant_bits();
        let mut result = Range::from_bits(zeros, ones, width).meet(Range::full(needed.min(width)));
        for operand in [self, other] {
            match op {
                Binary::And if operand.low >= 0 => result = result.meet(Range::between(0, operand.high)),
                Binary::Or if operand.high < 0 => result = result.meet(Range::between(operand.low, -1)),
                _ => {}
            }
        }
        result
    }

    fn shift(self, op: Binary, count: u32, width: u32) -> Range {
        let signed = Range {
            low: self.low >> count,
            high: self.high >> count,
            zeros: self.zeros >> count,
            ones: self.ones >> count,
        };
        match op {
            _ if count == 0 => self,
            Binary::Shl => Range::wrapped(self.low << count, self.high << count, width).meet(Range::from_bits(
                self.zeros << count | low_mask(count),
                self.ones << count,
                width,
            )),
            Binary::Shr => signed,
            _ => signed.bitwise(Binary::And, Range::constant(low_mask(width - count)), width),
        }
    }
}

fn low_mask(bits: u32) -> i64 {
    1i64.checked_shl(bits).map_or(-1, |bit| bit.wrapping_sub(1))
}
