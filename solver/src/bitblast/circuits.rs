//! Two's-complement arithmetic out of gates. A word lists its bits from the least significant.

use batsat::Lit;

use super::gates::Gates;
use crate::term::Binary;

pub(crate) type Word = Vec<Lit>;

fn complement(word: &[Lit]) -> Word {
    word.iter().map(|&bit| !bit).collect()
}

impl Gates {
    pub fn word(&self, value: i64, width: usize) -> Word {
        (0..width).map(|bit| self.constant(value >> bit & 1 == 1)).collect()
    }

    pub fn select(&mut self, condition: Lit, a: &[Lit], b: &[Lit]) -> Word {
        a.iter().zip(b).map(|(&a, &b)| self.ite(condition, a, b)).collect()
    }

    pub fn equal(&mut self, a: &[Lit], b: &[Lit]) -> Lit {
        a.iter().zip(b).fold(self.one, |all, (&a, &b)| {
            let differs = self.xor(a, b);
            self.and(all, !differs)
        })
    }

    /// Signed `<`.
    pub fn less(&mut self, a: &[Lit], b: &[Lit]) -> Lit {
        let sign = a.len() - 1;
        let below = (0..sign).fold(!self.one, |below, bit| self.majority(!a[bit], b[bit], below));
        self.majority(a[sign], !b[sign], below)
    }

    /// The sum and the carry out.
    fn add_with_carry(&mut self, a: &[Lit], b: &[Lit], mut carry: Lit) -> (Word, Lit) {
        let mut sum = Word::with_capacity(a.len());
        for (&a, &b) in a.iter().zip(b) {
            let half = self.xor(a, b);
            sum.push(self.xor(half, carry));
            carry = self.majority(a, b, carry);
        }
        (sum, carry)
    }

    fn add(&mut self, a: &[Lit], b: &[Lit]) -> Word {
        self.add_with_carry(a, b, !self.one).0
    }

    /// `constant` plus multiples of words. Each factor is written in signed digits, which gives the fewest additions.
    pub fn weighted_sum(&mut self, mut constant: i64, multiples: &[(Word, i64)], width: usize) -> Word {
        let mut total = self.word(0, width);
        for (word, factor) in multiples {
            let mut rest = *factor;
            for position in 0..width {
                if rest & 1 == 1 {
                    let digit = if position + 1 == width { 1 } else { 2 - (rest & 3) };
                    rest = rest.wrapping_sub(digit);
                    // `-x` is `~x + 1`.
                    let row = if digit == 1 { word.clone() } else { complement(word) };
                    constant = constant.wrapping_add(i64::from(digit != 1) << position);
                    let high = self.add(&total[position..], &row);
                    total[position..].copy_from_slice(&high);
                }
                rest >>= 1;
            }
        }
        self.add(&total, &self.word(constant, width))
    }

    pub fn multiply(&mut self, a: &[Lit], b: &[Lit]) -> Word {
        let mut total = self.word(0, a.len());
        for (position, &bit) in b.iter().enumerate() {
            let row: Word = a[..a.len() - position].iter().map(|&other| self.and(bit, other)).collect();
            let high = self.add(&total[position..], &row);
            total[position..].copy_from_slice(&high);
        }
        total
    }

    fn negate_if(&mut self, condition: Lit, word: &[Lit]) -> Word {
        let mut any_below = !self.one;
        let negated = word.iter().map(|&bit| {
            let flips = self.and(condition, any_below);
            any_below = self.or(any_below, bit);
            self.xor(bit, flips)
        });
        negated.collect()
    }

    /// The truncated quotient and the remainder, by long division of the magnitudes, for a divisor that is not zero.
    pub fn divide(&mut self, a: &[Lit], b: &[Lit]) -> [Word; 2] {
        let (width, zero) = (a.len(), !self.one);
        let (a_sign, b_sign) = (a[width - 1], b[width - 1]);
        let (dividend, mut divisor) = (self.negate_if(a_sign, a), self.negate_if(b_sign, b));
        // A remainder has no more bits than the divisor.
        let length = divisor.iter().rposition(|&bit| bit != zero).map_or(1, |top| top + 1);
        divisor.resize(length + 1, zero);
        let (mut quotient, mut remainder) = (vec![zero; width], vec![zero; length]);
        for position in (0..width).rev() {
            remainder.insert(0, dividend[position]);
            let (difference, fits) = self.add_with_carry(&remainder, &complement(&divisor), self.one);
            quotient[position] = fits;
            let live = length.min(width - position);
            remainder = self.select(fits, &difference[..live], &remainder);
            remainder.resize(length, zero);
        }
        remainder.resize(width, zero);
        let negative = self.xor(a_sign, b_sign);
        [self.negate_if(negative, &quotient), self.negate_if(a_sign, &remainder)]
    }

    /// A barrel shifter, which reads only the bits of `count` that the JVM reads.
    pub fn shift(&mut self, op: Binary, word: &[Lit], count: &[Lit]) -> Word {
        let width = word.len();
        let fill = if op == Binary::Shr { word[width - 1] } else { !self.one };
        let mut result = word.to_vec();
        for (stage, &enabled) in count[..width.ilog2() as usize].iter().enumerate() {
            let source = |bit: usize| if op == Binary::Shl { bit.wrapping_sub(1 << stage) } else { bit + (1 << stage) };
            let moved: Word = (0..width).map(|bit| *result.get(source(bit)).unwrap_or(&fill)).collect();
            result = self.select(enabled, &moved, &result);
        }
        result
    }
}
