//! What `super.m` may select (SLS 6.5).

use refc_ir::{Code, Expr, ExprKind, Flags, Receiver};

use super::Site;

/// Checks `expr` if it is a call on `super`.
pub(super) fn check(site: Site, expr: &Expr) {
    let ExprKind::Call(call) = &expr.kind else { return };
    let Receiver::Super { class, parent } = call.receiver else { return };
    let (program, target) = (site.program, site.program.symbol(call.method));
    let is_hidden_by_superclass = || {
        let Some(parent) = parent.filter(|&it| site.has(it, Flags::TRAIT) && !site.has(target.owner, Flags::TRAIT))
        else {
            return false;
        };
        let superclass = program.superclass(class).filter(|&it| it != parent);
        superclass.and_then(|it| program.implementation(it, call.method)).is_some_and(|it| it != call.method)
    };
    let fault = if !target.is_method() && !target.has(Flags::DEFERRED) {
        "is not a method, so `super` cannot select it"
    } else if is_hidden_by_superclass() {
        "is overridden in the superclass, so the JVM cannot call it from here"
    } else {
        return;
    };
    site.error(Code::Misplaced, expr.span, format!("{} {fault}", site.describe_member(call.method)));
}
