//! Numeric conversions, and arithmetic on constants (SLS 6.24, 6.26.1).

use refc_ir::{Arithmetic, Constant, Expr, ExprKind, Operation, Primitive, Type, TypeId};

use super::Typer;

impl Typer<'_> {
    /// The primitive that `expr` converts to implicitly where a `target` is expected: a wider one, or for an `Int`
    /// constant any that can hold it.
    pub(super) fn numeric_target(&self, expr: &Expr, target: TypeId) -> Option<Primitive> {
        let program = self.program;
        let from = program.primitive(expr.ty)?;
        let to = match *program.ty(program.dealias(target)) {
            Type::Or(left, right) => {
                return self.numeric_target(expr, left).or_else(|| self.numeric_target(expr, right));
            }
            Type::Named { symbol, .. } => Primitive::of_class(program.symbol(symbol).known?)?,
            Type::Constant(_) => program.primitive(target)?,
            _ => return None,
        };
        let fits = |constant| {
            matches!(constant, Constant::Int(_))
                && convert(constant, to).and_then(|it| convert(it, from)) == Some(constant)
        };
        let is_decimal =
            from == Primitive::Double && to == Primitive::Float && matches!(expr.kind, ExprKind::Literal(_));
        (from != to && (from.widens_to(to) || is_decimal || self.constant_of(expr).is_some_and(fits))).then_some(to)
    }

    /// The value of an expression that is a constant and has no effect.
    pub(super) fn constant_of(&self, expr: &Expr) -> Option<Constant> {
        let program = self.program;
        if let ExprKind::Literal(constant) = expr.kind {
            return Some(constant);
        }
        let declared = program
            .supertype(expr.ty)
            .filter(|_| matches!(program.ty(expr.ty), Type::Path { .. }) && self.is_repeatable(expr))?;
        if let Type::Constant(constant) = *program.ty(program.dealias(declared)) { Some(constant) } else { None }
    }

    /// A number as one of another primitive type.
    pub(super) fn converted(&self, expr: Expr, to: Primitive) -> Expr {
        let program = self.program;
        let span = expr.span;
        match (
            program.primitive(expr.ty).filter(|&from| from != to),
            self.constant_of(&expr).and_then(|it| convert(it, to)),
        ) {
            (None, _) => expr,
            (_, Some(constant)) => program.literal(constant, span),
            (Some(from), None) => Expr::new(
                ExprKind::Operation(Operation::Convert { from, to }, vec![expr]),
                program.primitive_type(to),
                span,
            ),
        }
    }

    /// Gives the `Int` literals among `exprs` the numeric type that all the others have, if that loses nothing.
    pub(super) fn harmonize(&self, exprs: &mut [&mut Expr]) {
        let program = self.program;
        let is_int_literal = |expr: &Expr| matches!(expr.kind, ExprKind::Literal(Constant::Int(_)));
        let mut others = exprs
            .iter()
            .filter(|it| !is_int_literal(it) && it.ty != program.nothing())
            .map(|it| program.primitive(it.ty));
        let Some(Some(common)) = others.next().filter(|first| others.all(|it| it == *first)) else { return };
        let is_exact =
            |constant| convert(constant, common).and_then(|it| convert(it, Primitive::Int)) == Some(constant);
        if exprs.iter().filter(|it| is_int_literal(it)).all(|it| self.constant_of(it).is_some_and(is_exact)) {
            for expr in exprs.iter_mut().filter(|it| is_int_literal(it)) {
                **expr = self.converted((**expr).clone(), common);
            }
        }
    }

    /// An operation, or its result if its operands are constants.
    pub(super) fn operation(
        &self,
        operation: Operation,
        operands: Vec<Expr>,
        result: Primitive,
        span: refc_ir::Span,
    ) -> Expr {
        let constants: Option<Vec<_>> = operands.iter().map(|it| self.constant_of(it)).collect();
        match constants.and_then(|it| fold(operation, &it)) {
            Some(constant) => self.program.literal(constant, span),
            None => Expr::new(ExprKind::Operation(operation, operands), self.program.primitive_type(result), span),
        }
    }
}

fn integer(constant: Constant) -> Option<i64> {
    Some(match constant {
        Constant::Byte(it) => it.into(),
        Constant::Short(it) => it.into(),
        Constant::Char(it) => it.into(),
        Constant::Int(it) => it.into(),
        Constant::Long(it) => it,
        _ => return None,
    })
}

fn floating(constant: Constant) -> Option<f64> {
    match constant {
        Constant::Float(bits) => Some(f32::from_bits(bits).into()),
        Constant::Double(bits) => Some(f64::from_bits(bits)),
        _ => None,
    }
}

/// The JVM's conversion of a number, which Rust's `as` matches.
fn convert(constant: Constant, to: Primitive) -> Option<Constant> {
    if let Some(value) = floating(constant) {
        return match to {
            Primitive::Float => Some(Constant::Float((value as f32).to_bits())),
            Primitive::Double => Some(Constant::Double(value.to_bits())),
            Primitive::Long => Some(Constant::Long(value as i64)),
            _ => convert(Constant::Int(value as i32), to),
        };
    }
    let value = integer(constant)?;
    Some(match to {
        Primitive::Boolean => return None,
        Primitive::Byte => Constant::Byte(value as i8),
        Primitive::Short => Constant::Short(value as i16),
        Primitive::Char => Constant::Char(value as u16),
        Primitive::Int => Constant::Int(value as i32),
        Primitive::Long => Constant::Long(value),
        Primitive::Float => Constant::Float((value as f32).to_bits()),
        Primitive::Double => Constant::Double((value as f64).to_bits()),
    })
}

fn fold(operation: Operation, operands: &[Constant]) -> Option<Constant> {
    let (value, primitive) = match (operation, operands) {
        (Operation::Not, &[Constant::Boolean(it)]) => return Some(Constant::Boolean(!it)),
        (Operation::Negate(primitive), &[it]) if !primitive.is_integral() => {
            return convert(Constant::Double((-floating(it)?).to_bits()), primitive);
        }
        (Operation::Negate(primitive), &[it]) => (integer(it)?.wrapping_neg(), primitive),
        (Operation::Complement(primitive), &[it]) => (!integer(it)?, primitive),
        (Operation::Arithmetic(arithmetic, primitive), &[left, right]) if primitive.is_integral() => {
            (fold_integers(arithmetic, primitive, integer(left)?, integer(right)?)?, primitive)
        }
        _ => return None,
    };
    convert(Constant::Long(value), primitive)
}

/// The result in 64 bits, whose low 32 are right for `Int`.
fn fold_integers(arithmetic: Arithmetic, primitive: Primitive, left: i64, right: i64) -> Option<i64> {
    let is_long = primitive == Primitive::Long;
    let count = right & if is_long { 63 } else { 31 };
    Some(match arithmetic {
        Arithmetic::Add => left.wrapping_add(right),
        Arithmetic::Subtract => left.wrapping_sub(right),
        Arithmetic::Multiply => left.wrapping_mul(right),
        Arithmetic::Divide => left.checked_div(right)?,
        Arithmetic::Remainder => left.checked_rem(right)?,
        Arithmetic::And => left & right,
        Arithmetic::Or => left | right,
        Arithmetic::Xor => left ^ right,
        Arithmetic::ShiftLeft => left << count,
        Arithmetic::ShiftRight => left >> count,
        Arithmetic::ShiftRightUnsigned => {
            ((if is_long { left as u64 } else { u64::from(left as u32) }) >> count) as i64
        }
    })
}
