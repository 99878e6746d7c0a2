//! Bit operations and shifts.

use super::Normalizer;
use crate::integer::Integer;
use crate::term::{Args, Binary, Op, Sort, Term};

impl Normalizer<'_> {
    /// `&`, `|` or `^` of any number of operands. A constant ends up last, and `~x` becomes `-1 - x`.
    pub(super) fn bitwise(&mut self, op: Binary, args: &[Term]) -> Term {
        let sort = self.terms.sort(args[0]);
        let neutral = if op == Binary::And { -1 } else { 0 };
        let mut constant = neutral;
        let mut operands = Args::new();
        for arg in self.flatten(Op::Binary(op), args) {
            match (self.terms.op(arg), op) {
                (Op::Int(value), Binary::And) => constant &= value,
                (Op::Int(value), Binary::Or) => constant |= value,
                (Op::Int(value), _) => constant ^= value,
                _ if operands.last() != Some(&arg) => operands.push(arg),
                (_, Binary::Xor) => operands.truncate(operands.len() - 1),
                _ => {}
            }
        }
        let constant_term = self.terms.integer(&constant.into(), sort);
        if operands.is_empty() || op != Binary::Xor && constant == !neutral {
            return constant_term;
        }
        if constant != neutral && constant != -1 {
            operands.push(constant_term);
        }
        let result = if let [only] = operands[..] { only } else { self.terms.intern(Op::Binary(op), sort, &operands) };
        if op == Binary::Xor && constant == -1 { self.subtract(constant_term, result) } else { result }
    }

    /// The count becomes an `Int` below the width, and `<<` by a constant becomes a multiple.
    pub(super) fn shift(&mut self, op: Binary, operand: Term, count: Term) -> Term {
        let sort = self.terms.sort(operand);
        let width = sort.width().expect("only Int and Long are shifted");
        let operands = [self.make(Op::Convert, Sort::Int, &[count]), self.terms.int(width as i32 - 1)];
        let count = self.bitwise(Binary::And, &operands);
        match (self.terms.op(operand), self.terms.op(count)) {
            (Op::Int(0), _) | (_, Op::Int(0)) => operand,
            (_, Op::Int(count)) if op == Binary::Shl => self.scale(operand, &Integer::power_of_two(count as u32)),
            (Op::Int(_), Op::Int(_)) => self.make(Op::Binary(op), sort, &[operand, count]),
            _ => self.terms.intern(Op::Binary(op), sort, &[operand, count]),
        }
    }
}
