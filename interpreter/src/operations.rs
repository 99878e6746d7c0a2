//! The built-in operations, with the JVM's arithmetic (JVMS 2.11.3, 2.11.4).

use std::cmp::Ordering;
use std::rc::Rc;

use refc_ir::{Arithmetic, Comparison, Constant, Expr, ExprKind, Operation, Primitive};

use crate::control::{Eval, arithmetic_error, misfit, ok};
use crate::machine::Machine;
use crate::scope::Env;
use crate::value::{Array, Value};

impl<'a> Machine<'a, '_> {
    pub fn eval_operation(&mut self, expr: &Expr, operation: Operation, operands: &'a [Expr], env: &Env) -> Eval {
        match (operation, operands) {
            (Operation::Concat, _) => self.concatenate(operands, env),
            (Operation::Equals, [operand, null]) if matches!(null.kind, ExprKind::Literal(Constant::Null)) => {
                ok(self.eval(operand, env)?.is_null())
            }
            (Operation::Synchronized, [lock, body]) => {
                self.eval(lock, env)?.non_null()?;
                self.eval(body, env)
            }
            (Operation::ArraySet, [array, index, value]) => {
                let (array, index, value) = (self.eval(array, env)?, self.eval(index, env)?, self.eval(value, env)?);
                self.place = expr.span;
                self.store_element(array.array()?, index.int()?, value)
            }
            (_, [operand]) => {
                let operand = self.eval(operand, env)?;
                self.place = expr.span;
                self.unary(operation, &operand)
            }
            (_, [left, right]) => {
                let (left, right) = (self.eval(left, env)?, self.eval(right, env)?);
                self.place = expr.span;
                match (operation, left, right) {
                    (Operation::Arithmetic(operator, Primitive::Int), Value::Int(left), Value::Int(right)) => {
                        int_arithmetic(operator, left, right)
                    }
                    (Operation::Compare(comparison, Primitive::Int), Value::Int(left), Value::Int(right)) => {
                        ok(is_so(comparison, left.cmp(&right)))
                    }
                    (_, left, right) => self.binary(expr, operation, &left, &right),
                }
            }
            _ => self.stuck(format!("{operation:?} has {} operands", operands.len())),
        }
    }

    fn concatenate(&mut self, operands: &'a [Expr], env: &Env) -> Eval {
        let mut units = Vec::new();
        for operand in self.eval_args(operands, env)? {
            units.extend_from_slice(&self.string_of(&operand)?);
            self.reserve(units.len() as u64)?;
        }
        ok(units)
    }

    fn unary(&mut self, operation: Operation, operand: &Value) -> Eval {
        match operation {
            Operation::Not => ok(!operand.boolean()?),
            Operation::Negate(Primitive::Int) => ok(operand.int()?.wrapping_neg()),
            Operation::Negate(Primitive::Long) => ok(operand.long()?.wrapping_neg()),
            Operation::Negate(Primitive::Float) => ok(-operand.float()?),
            Operation::Negate(Primitive::Double) => ok(-operand.double()?),
            Operation::Complement(Primitive::Int) => ok(!operand.int()?),
            Operation::Complement(Primitive::Long) => ok(!operand.long()?),
            Operation::Convert { to, .. } => convert(operand, to),
            Operation::Hash => ok(self.numeric_hash(operand)?),
            Operation::ArrayLength => ok(operand.array()?.len()),
            Operation::ArrayClone => {
                let (class, items) = (operand.array()?.class, operand.items()?);
                self.reserve(items.len() as u64)?;
                Ok(Value::Array(Rc::new(Array { class, items: items.into() })))
            }
            _ => self.stuck(format!("{operation:?} has one operand")),
        }
    }

    fn binary(&mut self, expr: &Expr, operation: Operation, left: &Value, right: &Value) -> Eval {
        match operation {
            Operation::Arithmetic(operator, primitive) => arithmetic(operator, primitive, left, right),
            Operation::Compare(comparison, primitive) => ok(compare(comparison, primitive, left, right)?),
            Operation::Equals => ok(self.are_equal(left, right)?),
            Operation::Identical => {
                // Which boxes and strings are shared is the JVM's choice.
                let is_ours = |it: &Value| it.primitive().is_none() && !matches!(it, Value::String(_));
                self.doubt_unless(is_ours(left) || is_ours(right))?;
                ok(left.is_identical(right))
            }
            Operation::ArrayGet => {
                let array = left.array()?;
                let element = array.items.borrow()[array.checked_index(right.int()?)?].clone();
                Ok(self.unboxed(element, expr.ty))
            }
            _ => self.stuck(format!("{operation:?} has two operands")),
        }
    }
}

macro_rules! integral {
    ($operator:expr, $left:expr, $right:expr, $unsigned:ty) => {
        match ($operator, $left, $right) {
            (Arithmetic::Divide | Arithmetic::Remainder, _, 0) => return arithmetic_error("/ by zero"),
            (Arithmetic::Add, a, b) => a.wrapping_add(b),
            (Arithmetic::Subtract, a, b) => a.wrapping_sub(b),
            (Arithmetic::Multiply, a, b) => a.wrapping_mul(b),
            (Arithmetic::Divide, a, b) => a.wrapping_div(b),
            (Arithmetic::Remainder, a, b) => a.wrapping_rem(b),
            (Arithmetic::And, a, b) => a & b,
            (Arithmetic::Or, a, b) => a | b,
            (Arithmetic::Xor, a, b) => a ^ b,
            (Arithmetic::ShiftLeft, a, b) => a.wrapping_shl(b as u32),
            (Arithmetic::ShiftRight, a, b) => a.wrapping_shr(b as u32),
            (Arithmetic::ShiftRightUnsigned, a, b) => (a as $unsigned).wrapping_shr(b as u32).cast_signed(),
        }
    };
}

macro_rules! floating {
    ($operator:expr, $left:expr, $right:expr) => {
        match $operator {
            Arithmetic::Add => $left + $right,
            Arithmetic::Subtract => $left - $right,
            Arithmetic::Multiply => $left * $right,
            Arithmetic::Divide => $left / $right,
            Arithmetic::Remainder => $left % $right,
            _ => return misfit("an integer"),
        }
    };
}

#[inline]
fn int_arithmetic(operator: Arithmetic, left: i32, right: i32) -> Eval {
    ok(integral!(operator, left, right, u32))
}

fn arithmetic(operator: Arithmetic, primitive: Primitive, left: &Value, right: &Value) -> Eval {
    match (primitive, operator) {
        (Primitive::Int, _) => int_arithmetic(operator, left.int()?, right.int()?),
        (Primitive::Long, _) => ok(integral!(operator, left.long()?, right.long()?, u64)),
        (Primitive::Float, _) => ok(floating!(operator, left.float()?, right.float()?)),
        (Primitive::Double, _) => ok(floating!(operator, left.double()?, right.double()?)),
        (Primitive::Boolean, Arithmetic::And) => ok(left.boolean()? & right.boolean()?),
        (Primitive::Boolean, Arithmetic::Or) => ok(left.boolean()? | right.boolean()?),
        (Primitive::Boolean, Arithmetic::Xor) => ok(left.boolean()? ^ right.boolean()?),
        _ => misfit("a promoted number"),
    }
}

pub fn compare(comparison: Comparison, primitive: Primitive, left: &Value, right: &Value) -> Eval<bool> {
    let order = match primitive {
        Primitive::Boolean => left.boolean()?.partial_cmp(&right.boolean()?),
        Primitive::Long => left.long()?.partial_cmp(&right.long()?),
        Primitive::Float => left.float()?.partial_cmp(&right.float()?),
        Primitive::Double => left.double()?.partial_cmp(&right.double()?),
        _ => left.int()?.partial_cmp(&right.int()?),
    };
    Ok(order.map_or(comparison == Comparison::NotEqual, |order| is_so(comparison, order)))
}

fn is_so(comparison: Comparison, order: Ordering) -> bool {
    match comparison {
        Comparison::Equal => order.is_eq(),
        Comparison::NotEqual => order.is_ne(),
        Comparison::Less => order.is_lt(),
        Comparison::LessOrEqual => order.is_le(),
        Comparison::Greater => order.is_gt(),
        Comparison::GreaterOrEqual => order.is_ge(),
    }
}

/// A floating-point number saturates to `Int` or `Long`; integers then wrap.
pub fn convert(value: &Value, to: Primitive) -> Eval {
    let is_floating = matches!(value, Value::Float(_) | Value::Double(_));
    let int = || if is_floating { value.double().map(|it| it as i32) } else { value.long().map(|it| it as i32) };
    match to {
        Primitive::Boolean => ok(value.boolean()?),
        Primitive::Byte => ok(int()? as i8),
        Primitive::Short => ok(int()? as i16),
        Primitive::Char => ok(int()? as u16),
        Primitive::Int => ok(int()?),
        Primitive::Long if is_floating => ok(value.double()? as i64),
        Primitive::Long => ok(value.long()?),
        Primitive::Float if is_floating => ok(value.double()? as f32),
        Primitive::Float => ok(value.float()?),
        Primitive::Double => ok(value.double()?),
    }
}
