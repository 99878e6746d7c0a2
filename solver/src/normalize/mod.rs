//! Normal forms. Every rewrite keeps a term's value in every model, wrapping included.
//!
//! A normal form has no `Or`, `Le`, `IeeeEq` or `Sub`, no `Neg` of an integer and no `Lt` of floats. This file has the
//! rewrites of connectives, equality and constructors.

mod arithmetic;
mod beta;
mod bits;
mod floats;
mod polynomial;

use smallvec::SmallVec;

pub(crate) use arithmetic::Sum;

use crate::term::{Args, Binary, Op, Sort, Term, Terms};
use crate::value::{Value, compute};

/// How many beta reductions and comparisons of constructors one normalizer makes. Either could go on for ever.
const UNFOLDING_LIMIT: u32 = 200;

/// Nested conjunctions, products and bit operations are flattened only up to this many operands.
const FLATTENING_LIMIT: usize = 16;

/// Builds normal forms out of normal forms.
pub(crate) struct Normalizer<'a> {
    pub terms: &'a mut Terms,
    unfoldings: u32,
}

impl<'a> Normalizer<'a> {
    pub fn new(terms: &'a mut Terms) -> Normalizer<'a> {
        Normalizer { terms, unfoldings: 0 }
    }

    /// The normal form of `op` applied to normal forms.
    pub fn make(&mut self, op: Op, sort: Sort, args: &[Term]) -> Term {
        if let Some(constant) = self.fold(op, sort, args) {
            return constant;
        }
        match (op, args) {
            (Op::Not, &[a]) => self.not(a),
            (Op::And, _) => self.and(args),
            (Op::Or, _) => self.or(args),
            (Op::Ite, &[condition, a, b]) => self.ite(condition, a, b),
            (Op::Eq, &[a, b]) => self.eq(a, b),
            (Op::IeeeEq, &[a, b]) => self.ieee_eq(a, b),
            (Op::Lt, &[a, b]) => self.lt(a, b),
            (Op::Le, &[a, b]) => self.le(a, b),
            (Op::Rank, &[a]) => self.rank(a),
            (Op::Neg | Op::Binary(_), _) if sort.is_floating() => self.floating_operation(op, sort, args),
            (Op::Neg, &[a]) => self.negate(a),
            (Op::Binary(Binary::Add), _) => self.add(args),
            (Op::Binary(Binary::Sub), &[a, b]) => self.subtract(a, b),
            (Op::Binary(Binary::Mul), _) => self.multiply(args),
            (Op::Binary(op @ (Binary::Div | Binary::Rem)), &[a, b]) => self.divide(op, a, b),
            (Op::Binary(op @ (Binary::And | Binary::Or | Binary::Xor)), _) => self.bitwise(op, args),
            (Op::Binary(op), &[a, b]) => self.shift(op, a, b),
            (Op::Convert, &[a]) => self.convert(a, sort),
            (Op::Field(..) | Op::Is(_) | Op::Unbox, &[object]) => self.inspect(op, sort, object),
            (Op::Apply, _) => self.apply(sort, args),
            _ => self.terms.intern(op, sort, args),
        }
    }

    fn fold(&mut self, op: Op, sort: Sort, args: &[Term]) -> Option<Term> {
        if args.is_empty() || !args.iter().all(|&arg| self.terms.is_constant(arg)) {
            return None;
        }
        let values: SmallVec<[Value; 2]> = args.iter().map(|&arg| self.terms.as_value(arg)).collect::<Option<_>>()?;
        self.constant(&compute(op, sort, &values)?)
    }

    /// The term of a primitive value.
    pub fn constant(&mut self, value: &Value) -> Option<Term> {
        Some(match value.sort() {
            Sort::Bool => self.terms.bool(value.is_true()),
            sort if sort.is_floating() => self.terms.floating(value.as_f64()?, sort),
            sort => self.terms.integer(&value.as_integer()?, sort),
        })
    }

    fn may_unfold(&mut self) -> bool {
        self.unfoldings += 1;
        self.unfoldings <= UNFOLDING_LIMIT
    }

    /// The operands of an associative `op`, in order, with those of nested uses of it in their place.
    fn flatten(&self, op: Op, args: &[Term]) -> Args {
        let mut flat = Args::new();
        for &arg in args {
            match self.terms.args(arg) {
                inner if self.terms.op(arg) == op && inner.len() < FLATTENING_LIMIT => flat.extend_from_slice(inner),
                _ => flat.push(arg),
            }
        }
        flat.sort_unstable();
        flat
    }

    pub fn not(&mut self, operand: Term) -> Term {
        match self.terms.op(operand) {
            Op::Bool(value) => self.terms.bool(!value),
            Op::Not => self.terms.args(operand)[0],
            _ => self.terms.intern(Op::Not, Sort::Bool, &[operand]),
        }
    }

    pub fn and(&mut self, operands: &[Term]) -> Term {
        let mut flat = self.flatten(Op::And, operands);
        flat.dedup();
        flat.retain(|operand| self.terms.op(*operand) != Op::Bool(true));
        let is_absurd = |&operand: &Term| match self.terms.op(operand) {
            Op::Not => flat.binary_search(&self.terms.args(operand)[0]).is_ok(),
            op => op == Op::Bool(false),
        };
        match flat[..] {
            _ if flat.iter().any(is_absurd) => self.terms.bool(false),
            [] => self.terms.bool(true),
            [only] => only,
            _ => self.terms.intern(Op::And, Sort::Bool, &flat),
        }
    }

    pub fn or(&mut self, operands: &[Term]) -> Term {
        let negated: Args = operands.iter().map(|&operand| self.not(operand)).collect();
        let none = self.and(&negated);
        self.not(none)
    }

    pub fn implies(&mut self, premises: &[Term], conclusion: Term) -> Term {
        let mut against = Args::from_slice(premises);
        against.push(self.not(conclusion));
        let violated = self.and(&against);
        self.not(violated)
    }

    fn ite(&mut self, condition: Term, then: Term, otherwise: Term) -> Term {
        match (self.terms.op(condition), self.terms.op(then), self.terms.op(otherwise)) {
            _ if then == otherwise => then,
            (Op::Bool(true), ..) => then,
            (Op::Bool(false), ..) => otherwise,
            (Op::Not, ..) => self.ite(self.terms.args(condition)[0], otherwise, then),
            (_, Op::Bool(true), _) => self.or(&[condition, otherwise]),
            (_, _, Op::Bool(false)) => self.and(&[condition, then]),
            (_, _, Op::Bool(true)) => self.implies(&[condition], then),
            (_, Op::Bool(false), _) => {
                let unless = self.not(condition);
                self.and(&[unless, otherwise])
            }
            _ => self.terms.intern(Op::Ite, self.terms.sort(then), &[condition, then, otherwise]),
        }
    }

    pub fn eq(&mut self, a: Term, b: Term) -> Term {
        match (self.terms.op(a), self.terms.op(b)) {
            _ if a == b => self.terms.bool(true),
            _ if self.terms.is_constant(a) && self.terms.is_constant(b) => self.terms.bool(false),
            _ if self.terms.sort(a).is_integer() => self.integer_eq(a, b),
            (Op::Bool(true), _) => b,
            (Op::Bool(false), _) => self.not(b),
            (_, Op::Bool(_)) => self.eq(b, a),
            (Op::Not, _) => {
                let opposite = self.eq(self.terms.args(a)[0], b);
                self.not(opposite)
            }
            (_, Op::Not) => self.eq(b, a),
            (Op::Lambda(_), Op::Lambda(_)) => self.equation(a, b),
            _ if is_rigid(self.terms, a) && is_rigid(self.terms, b) => self.rigid_eq(a, b),
            _ => self.equation(a, b),
        }
    }

    /// `a == b` as an atom, even where it could be taken apart.
    pub fn equation(&mut self, a: Term, b: Term) -> Term {
        self.terms.intern(Op::Eq, Sort::Bool, &[a.min(b), a.max(b)])
    }

    /// Constructors and boxes are injective and distinct.
    fn rigid_eq(&mut self, a: Term, b: Term) -> Term {
        let pairs: Vec<(Term, Term)> = self.terms.args(a).iter().copied().zip(self.terms.owned_args(b)).collect();
        if self.terms.op(a) != self.terms.op(b) || pairs.iter().any(|&(a, b)| self.terms.sort(a) != self.terms.sort(b))
        {
            return self.terms.bool(false);
        }
        if !self.may_unfold() {
            return self.equation(a, b);
        }
        let fields: Args = pairs.into_iter().map(|(a, b)| self.eq(a, b)).collect();
        self.and(&fields)
    }

    /// A selector, a tester or an unboxing.
    fn inspect(&mut self, op: Op, sort: Sort, object: Term) -> Term {
        match (op, self.terms.op(object), self.terms.args(object)) {
            (Op::Field(wanted, index), Op::Construct(found), fields) if wanted == found => fields[index as usize],
            (Op::Unbox, Op::Box, &[inner]) if self.terms.sort(inner) == sort => inner,
            (Op::Is(wanted), found, _) if is_rigid(self.terms, object) => {
                self.terms.bool(found == Op::Construct(wanted))
            }
            _ => self.terms.intern(op, sort, &[object]),
        }
    }
}

/// Whether a term's head shows what kind of value it is.
pub(crate) fn is_rigid(terms: &Terms, term: Term) -> bool {
    terms.is_constant(term) || matches!(terms.op(term), Op::Construct(_) | Op::Box | Op::Lambda(_))
}

/// Appends the conjuncts of a formula, nested ones included.
pub(crate) fn push_conjuncts(terms: &Terms, formula: Term, conjuncts: &mut Vec<Term>) {
    match terms.op(formula) {
        Op::Bool(true) => {}
        Op::And if terms.size(formula) < 1 << 20 => {
            terms.args(formula).iter().for_each(|&arg| push_conjuncts(terms, arg, conjuncts));
        }
        _ => conjuncts.push(formula),
    }
}
