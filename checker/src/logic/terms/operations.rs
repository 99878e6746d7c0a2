//! The built-in operations as terms.

use refc_ir::{Arithmetic, Comparison, Form, Operation, Primitive, Span, TypeId};
use refc_solver::{Binary, Sort, Term};

use super::values::{narrow_range, primitive_sort};
use super::{Context, Head, Reading, Value};

pub(super) fn binary(operator: Arithmetic) -> Binary {
    match operator {
        Arithmetic::Add => Binary::Add,
        Arithmetic::Subtract => Binary::Sub,
        Arithmetic::Multiply => Binary::Mul,
        Arithmetic::Divide => Binary::Div,
        Arithmetic::Remainder => Binary::Rem,
        Arithmetic::And => Binary::And,
        Arithmetic::Or => Binary::Or,
        Arithmetic::Xor => Binary::Xor,
        Arithmetic::ShiftLeft => Binary::Shl,
        Arithmetic::ShiftRight => Binary::Shr,
        Arithmetic::ShiftRightUnsigned => Binary::Ushr,
    }
}

impl Context<'_> {
    /// The result, of type `ty`, of an operation whose operands have all been evaluated. One that is not a function of
    /// them gives a fresh value.
    pub fn operate(
        &mut self,
        operation: Operation,
        operands: &[Value],
        reading: Reading,
        ty: TypeId,
        span: Span,
    ) -> Value {
        let program = self.program;
        let mut at = |index: usize, primitive| self.adapt(operands[index], program.primitive_type(primitive)).term;
        let (term, ty) = match operation {
            Operation::Arithmetic(operator, primitive) => {
                let (left, right) =
                    (at(0, primitive), at(1, if operator.is_shift() { Primitive::Int } else { primitive }));
                (self.arithmetic(operator, left, right), program.primitive_type(primitive))
            }
            Operation::Compare(comparison, primitive) => {
                let (left, right) = (at(0, primitive), at(1, primitive));
                (self.compare(comparison, left, right), program.boolean())
            }
            Operation::Negate(primitive) => {
                let operand = at(0, primitive);
                (self.solver.terms.neg(operand), program.primitive_type(primitive))
            }
            Operation::Complement(primitive) => {
                let operand = at(0, primitive);
                (self.solver.terms.complement(operand), program.primitive_type(primitive))
            }
            Operation::Convert { from, to } => {
                let operand = at(0, from);
                (self.convert(operand, from, to), program.primitive_type(to))
            }
            Operation::Not => {
                let operand = at(0, Primitive::Boolean);
                (self.not(operand), program.boolean())
            }
            Operation::Equals => return self.equals(operands[0], operands[1], reading),
            Operation::Identical => (self.is_identical(operands[0], operands[1]), program.boolean()),
            Operation::ArrayLength => (self.array_length(operands[0]).term, program.int()),
            Operation::Concat if !self.is_quick() => return self.concatenate(operands),
            Operation::Hash if self.logic.is_showable(operands[0].ty) => {
                let operand = self.boxed(operands[0]);
                (self.function(Head::Operation(operation), &[operand], program.int()).term, program.int())
            }
            _ => return self.fresh(ty, span),
        };
        let (value, form) = (Value { term, ty, closed: None }, Form::Operation(operation));
        match operation {
            Operation::ArrayLength => self.computed(value, form, operands, &[]),
            _ => Value { closed: self.closed(form, operands, &[], ty), ..value },
        }
    }

    fn arithmetic(&mut self, operator: Arithmetic, left: Term, right: Term) -> Term {
        match (self.solver.terms.sort(left), operator) {
            (Sort::Bool, Arithmetic::And) => self.all(&[left, right]),
            (Sort::Bool, Arithmetic::Or) => self.any(&[left, right]),
            (Sort::Bool, _) => self.compare(Comparison::NotEqual, left, right),
            _ => self.solver.terms.binary(binary(operator), left, right),
        }
    }

    pub(super) fn compare(&mut self, comparison: Comparison, left: Term, right: Term) -> Term {
        let terms = &mut self.solver.terms;
        match comparison {
            Comparison::Equal => terms.ieee_eq(left, right),
            Comparison::NotEqual => {
                let equal = terms.ieee_eq(left, right);
                terms.not(equal)
            }
            Comparison::Less => terms.lt(left, right),
            Comparison::LessOrEqual => terms.le(left, right),
            Comparison::Greater => terms.lt(right, left),
            Comparison::GreaterOrEqual => terms.le(right, left),
        }
    }

    fn convert(&mut self, operand: Term, from: Primitive, to: Primitive) -> Term {
        match narrow_range(to) {
            _ if from == to => operand,
            Some(range) => self.solver.terms.narrow(operand, range),
            None => self.solver.terms.convert(operand, primitive_sort(to)),
        }
    }

    pub fn array_length(&mut self, array: Value) -> Value {
        let array = self.boxed(array);
        let length = self.function(Head::Operation(Operation::ArrayLength), &[array], self.program.int());
        let zero = self.solver.terms.int(0);
        let is_natural = self.solver.terms.le(zero, length.term);
        self.axiom(is_natural);
        length
    }
}
