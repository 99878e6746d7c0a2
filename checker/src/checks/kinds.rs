//! A type constructor that stands for a higher-kinded parameter must vary as that does, and accept all that it does.

use refc_ir::{Code, Diagnostic, Expr, ExprKind, Flags, Span, Substitution, SymbolId, Type, TypeId, Variance};

use super::Site;
use crate::Checker;
use crate::subtyping::is_subtype;

/// Checks the type arguments of `expr` if it is a call.
pub(super) fn check_call(site: Site, expr: &Expr) {
    if let ExprKind::Call(call) = &expr.kind
        && !call.type_args.is_empty()
    {
        let params: Vec<_> = site.program.all_type_params(call.method).collect();
        check(site.checker, site.class, &params, &call.type_args, expr.span);
    }
}

pub(super) fn check<'a>(checker: &'a Checker<'a>, owner: SymbolId, params: &[SymbolId], args: &[TypeId], span: Span) {
    let program = checker.program();
    for (&param, &arg) in params.iter().zip(args) {
        let Type::Named { symbol, args: ref applied, .. } = *program.ty(arg) else { continue };
        let (wanted, own) = (program.type_params(param), program.type_params(symbol));
        // The variance of an alias follows from its right-hand side.
        let is_declared =
            program.symbol(symbol).is_class() || program.symbol(symbol).has(Flags::PARAM | Flags::DEFERRED);
        if wanted.is_empty() || !applied.is_empty() || wanted.len() != own.len() || !is_declared {
            continue;
        }
        let (given, renamed) = (Substitution::of(params, args), Substitution::of(own, &program.references(wanted)));
        let fault = wanted.iter().zip(own).find_map(|(&wanted, &own)| {
            let variance = program.symbol(wanted).variance();
            let upper = |param, substitution| program.substitute(program.param_bounds(param).1, substitution);
            let is_plain = program.type_params(own).is_empty()
                && program.is_static(symbol)
                && !program.mentions(upper(own, &renamed), wanted);
            if variance != Variance::Invariant && variance != program.symbol(own).variance() {
                Some(if variance == Variance::Covariant { "is not covariant" } else { "is not contravariant" })
            } else if is_plain
                && program.is_static(program.symbol(param).owner)
                && !is_subtype(checker, owner, upper(wanted, &given), upper(own, &renamed))
            {
                Some("has a narrower bound")
            } else {
                None
            }
        });
        if let Some(fault) = fault {
            let message = format!(
                "`{}` cannot stand for `{}`: its parameter {fault}",
                program.show(arg),
                program.symbol(param).name
            );
            checker.report(Diagnostic::error(Code::OutOfBounds, span, message));
        }
    }
}
