//! What `super.m` may select (SLS 6.5).

use refc_ir::{Code, Expr, ExprKind, Flags, Receiver, SymbolId};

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

/// A trait's `super.m` is bound in each class that mixes the trait in, and must find a method that suits it there.
pub(super) fn check_mixins(site: Site) {
    let program = site.program;
    let Some(superclass) = program.superclass(site.class).filter(|_| !site.has(site.class, Flags::TRAIT)) else {
        return;
    };
    let bases = program.linearization(site.class);
    let is_own_trait = |it| site.has(it, Flags::TRAIT) && !site.has(it, Flags::LIBRARY | Flags::JAVA);
    for &mixin in bases[1..].iter().filter(|&&it| is_own_trait(it) && !program.derives_from(superclass, it)) {
        for body in program.declarations(mixin).into_iter().filter_map(|member| site.body(member)) {
            body.walk(&mut |expr| {
                if let ExprKind::Call(call) = &expr.kind
                    && matches!(call.receiver, Receiver::Super { class, parent: None } if class == mixin)
                    && let Some(fault) = binding_fault(site, mixin, call.method)
                {
                    let (name, mixin) = (program.symbol(call.method).name, program.symbol(mixin).name);
                    let message = format!("in {}, the `super.{name}` of `{mixin}` {fault}", site.describe(site.class));
                    site.error(Code::Unimplemented, site.span(site.class), message);
                }
            });
        }
    }
}

fn binding_fault(site: Site, mixin: SymbolId, selected: SymbolId) -> Option<String> {
    let program = site.program;
    let Some(target) = program.super_implementation(site.class, mixin, selected) else {
        return Some("has no implementation to call".into());
    };
    let needed = program.substitute(program.type_of(selected), &program.renaming(site.this(), selected, target));
    if !program.symbol(target).is_method() && program.symbol(selected).is_method() {
        Some(format!("would select {}, which is not a method", site.describe_member(target)))
    } else if !site.is_subtype(program.member_type(site.this(), target), needed) && !site.has(selected, Flags::JAVA) {
        Some(format!("would call {}, which does not give a `{}`", site.describe_member(target), program.show(needed)))
    } else {
        None
    }
}
