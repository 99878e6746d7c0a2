//! Comparisons of `Float` and `Double`, as comparisons of their integer ranks (see [`Op::Rank`]).

use super::Normalizer;
use crate::term::{Args, Binary, Op, Sort, Term};
use crate::value::nan_rank;

impl Normalizer<'_> {
    pub fn rank(&mut self, operand: Term) -> Term {
        if let Some(rank) = self.fold(Op::Rank, Sort::Long, &[operand]) {
            return rank;
        }
        let (Op::Neg, &[inner]) = (self.terms.op(operand), self.terms.args(operand)) else {
            return self.terms.intern(Op::Rank, Sort::Long, &[operand]);
        };
        let (ordered, rank, minus_one) = (self.is_ordered(inner), self.rank(inner), self.terms.long(-1));
        let mirrored = self.subtract(minus_one, rank);
        self.ite(ordered, mirrored, rank)
    }

    /// That `operand` is not NaN.
    pub fn is_ordered(&mut self, operand: Term) -> Term {
        let (rank, nan) = (self.rank(operand), self.terms.long(nan_rank(self.terms.sort(operand))));
        self.lt(rank, nan)
    }

    /// That both operands are zeroes, of either sign.
    fn are_zeroes(&mut self, a: Term, b: Term) -> Term {
        let (negative, positive) = (self.terms.long(-1), self.terms.long(0));
        let (a, b) = (self.rank(a), self.rank(b));
        let bounds = [self.le(negative, a), self.le(a, positive), self.le(negative, b), self.le(b, positive)];
        self.and(&bounds)
    }

    /// The ranks of both operands, and the condition that they are zeroes which the ranks wrongly tell apart.
    /// A constant zero takes the sign that makes that condition false: rank `left_zero` on the left.
    fn compared_ranks(&mut self, a: Term, b: Term, left_zero: i64) -> (Term, Term, Term) {
        let mut rank = |operand: Term, zero: i64| {
            let rank = self.rank(operand);
            if matches!(self.terms.op(rank), Op::Int(-1 | 0)) { self.terms.long(zero) } else { rank }
        };
        let (left, right) = (rank(a, left_zero), rank(b, -1 - left_zero));
        let settled = self.terms.is_constant(a) || self.terms.is_constant(b);
        (left, right, if settled { self.terms.bool(false) } else { self.are_zeroes(a, b) })
    }

    pub(super) fn floating_lt(&mut self, a: Term, b: Term) -> Term {
        let (left, right, zeroes) = self.compared_ranks(a, b, 0);
        let conditions = [self.is_ordered(b), self.lt(left, right), self.not(zeroes)];
        self.and(&conditions)
    }

    pub(super) fn floating_le(&mut self, a: Term, b: Term) -> Term {
        let (left, right, zeroes) = self.compared_ranks(a, b, -1);
        let cases = [self.le(left, right), zeroes];
        let conditions = [self.is_ordered(b), self.or(&cases)];
        self.and(&conditions)
    }

    pub(super) fn ieee_eq(&mut self, a: Term, b: Term) -> Term {
        let cases = [self.eq(a, b), self.are_zeroes(a, b)];
        let conditions = [self.is_ordered(a), self.is_ordered(b), self.or(&cases)];
        self.and(&conditions)
    }

    /// Floating-point arithmetic commutes, but it does not associate.
    pub(super) fn floating_operation(&mut self, op: Op, sort: Sort, args: &[Term]) -> Term {
        let mut args = Args::from_slice(args);
        match op {
            Op::Neg if self.terms.op(args[0]) == Op::Neg => return self.terms.args(args[0])[0],
            Op::Binary(Binary::Add | Binary::Mul) => args.sort_unstable(),
            _ => {}
        }
        self.terms.intern(op, sort, &args)
    }
}
