//! Throwing is pure, whatever goes into the exception, as long as no handler can tell.

use refc_ir::{Case, Expr, ExprKind, Operation, Receiver};

use crate::logic::trees::bound_variables;
use crate::logic::trees::has_part;

/// Whether the code may assign a variable. Otherwise what goes into an exception does not matter.
pub(super) fn assigns(code: &Expr) -> bool {
    has_part(code, |expr| match &expr.kind {
        ExprKind::Assign(..) | ExprKind::Operation(Operation::ArraySet, _) => true,
        ExprKind::Call(call) => matches!(call.receiver, Receiver::None),
        _ => false,
    })
}

/// Whether a handler uses the exception, whose message the analysis has not looked at.
pub(super) fn inspects_exception(case: &Case) -> bool {
    let bound = bound_variables(&case.pattern);
    let is_bound = |expr: &Expr| matches!(expr.kind, ExprKind::Local(it) if bound.contains(&it));
    case.guard.iter().chain([&case.body]).any(|code| has_part(code, is_bound))
}
