//! Uses of a class or member that its definition rules out.

use refc_ir::{Code, Expr, ExprKind, Flags, Receiver, TypeId};

use super::Site;

pub(super) fn check(site: Site, expr: &Expr) {
    if let ExprKind::New(instance) = &expr.kind {
        check_self_type(site, instance.class, expr);
    }
    let receiver = match &expr.kind {
        ExprKind::Field(receiver, _) => Some(&**receiver),
        ExprKind::Call(call) if let Receiver::Value(receiver) = &call.receiver => Some(receiver),
        _ => None,
    };
    expr.for_each_child(&mut |child| {
        if receiver.is_none_or(|receiver| !std::ptr::eq(receiver, child)) {
            check_value(site, child);
        }
    });
}

/// The statics of a Java class can be selected from, but are no object.
pub(super) fn check_value(site: Site, expr: &Expr) {
    if let ExprKind::Module(statics) = expr.kind
        && site.has(statics, Flags::JAVA)
    {
        site.error(
            Code::Misplaced,
            expr.span,
            format!("`{}` is a Java class, not a value", site.program.symbol(statics).name),
        );
    }
}

fn check_self_type(site: Site, ty: TypeId, instance: &Expr) {
    let program = site.program;
    let Some(class) = program.class_of(ty).filter(|&it| !site.has(it, Flags::JAVA)) else { return };
    let bases = program.base_classes(program.type_of(class));
    if let Some(&required) = bases.iter().find(|&&base| !program.derives_from(class, base)) {
        let message = format!(
            "{} cannot be instantiated alone: its self type needs {}",
            site.describe(class),
            site.describe(required)
        );
        site.error(Code::BadInstantiation, instance.span, message);
    }
}
