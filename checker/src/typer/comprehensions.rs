//! Drops the last `map` of a `for` that yields just what its generator gives, as Scala does since 3.8 (SIP-62).

use refc_ir::{Constant, Expr, ExprKind, Known, Lambda, Pattern, PatternKind, Program, Receiver, name};

/// Replaces `expr` with its receiver if it is such a call and keeps the type. Its type variables have been solved.
pub(super) fn drop_identity_map(program: Program, expr: &mut Expr) {
    let ExprKind::Call(call) = &mut expr.kind else { return };
    let (Receiver::Value(source), Some(function)) = (&mut call.receiver, call.args.first()) else { return };
    let ExprKind::Lambda(lambda) = &function.kind else { return };
    // Only a `for` writes the parameter of the function before the collection.
    if program.symbol(call.method).name == name!("map")
        && function.span.start < source.span.start
        && program.dealias(program.widen(source.ty)) == program.dealias(expr.ty)
        && is_identity(program, lambda)
    {
        expr.kind = ExprKind::Ascribe(Box::new(std::mem::replace(source, Expr::error(expr.span))));
    }
}

fn is_identity(program: Program, lambda: &Lambda) -> bool {
    match (&lambda.body.kind, &lambda.params[..]) {
        (ExprKind::Local(value), [param]) => value == param,
        (ExprKind::Literal(Constant::Unit), &[param]) => program.is_class(program.type_of(param), Known::Unit),
        (ExprKind::Match { cases, .. }, _) => {
            matches!(&cases[..], [case] if rebuilds(program, &case.pattern, &case.body))
        }
        _ => false,
    }
}

/// Whether `value` is the variable that `pattern` is, or the same tuple of such.
fn rebuilds(program: Program, pattern: &Pattern, value: &Expr) -> bool {
    let is_tuple = |class| program.tuple_arity(class).is_some();
    let parts = match &value.kind {
        ExprKind::Local(local) => return matches!(pattern.kind, PatternKind::Bind(bound, _) if bound == *local),
        ExprKind::New(tuple) if is_tuple(program.symbol(tuple.constructor).owner) => &tuple.args,
        _ => return false,
    };
    let PatternKind::Typed(_, inner) = &pattern.kind else { return false };
    matches!(&inner.kind, PatternKind::Fields(class, fields) if is_tuple(*class)
        && fields.len() == parts.len()
        && fields.iter().zip(parts).all(|((_, field), part)| rebuilds(program, field, part)))
}
