//! A type constructor that stands for a higher-kinded parameter must vary as that does, and accept all that it does.

use refc_ir::{Code, Diagnostic, Expr, ExprKind, Flags, Span, Substitution, SymbolId, Type, TypeId, Variance};

use super::Site;
use crate::Checker;
use crate::subtyping::is_subtype;

/// Checks the type arguments of `expr` if it is a call, also of a constructor.
pub(super) fn check_call(site: Site, expr: &Expr) {
    let program = site.program;
    match &expr.kind {
        ExprKind::Call(call) if !call.type_args.is_empty() => {
            let params: Vec<_> = program.all_type_params(call.method).collect();
            check(site.checker, site.class, &params, &call.type_args, expr.span);
        }
        ExprKind::New(it) | ExprKind::Initialize(it) => {
            let params = program.type_params(site.owner(it.constructor));
            check_variances(site.checker, site.class, params, program.type_args(it.class), expr.span);
        }
        _ => {}
    }
}

/// The first of the parameters `wanted` in which the type constructor does not vary as that is declared to. An alias
/// or a lambda varies as its right-hand side does, so the test is one of subtyping.
pub(super) fn unmet_variance<'a>(
    checker: &'a Checker<'a>,
    owner: SymbolId,
    wanted: &[SymbolId],
    constructor: TypeId,
) -> Option<SymbolId> {
    let program = checker.program();
    if program.constructor_params(constructor).len() != wanted.len() {
        return None;
    }
    let is_unmet = |&(index, &param): &(usize, &SymbolId)| {
        let variance = program.symbol(param).variance();
        if variance == Variance::Invariant {
            return false;
        }
        let mut args = program.references(wanted);
        let at_param = program.apply(constructor, &args);
        args[index] = program.nothing();
        let at_bottom = program.apply(constructor, &args);
        let (sub, sup) = if variance == Variance::Covariant { (at_bottom, at_param) } else { (at_param, at_bottom) };
        !is_subtype(checker, owner, sub, sup)
    };
    wanted.iter().enumerate().find(is_unmet).map(|(_, &param)| param)
}

fn check_variances<'a>(checker: &'a Checker<'a>, owner: SymbolId, params: &[SymbolId], args: &[TypeId], span: Span) {
    let program = checker.program();
    for (&param, &arg) in params.iter().zip(args).filter(|(param, _)| !program.type_params(**param).is_empty()) {
        if let Some(unmet) = unmet_variance(checker, owner, program.type_params(param), arg) {
            let is_covariant = program.symbol(unmet).variance() == Variance::Covariant;
            report(checker, param, arg, if is_covariant { "is not covariant" } else { "is not contravariant" }, span);
        }
    }
}

fn report<'a>(checker: &'a Checker<'a>, param: SymbolId, arg: TypeId, fault: &str, span: Span) {
    let program = checker.program();
    let message =
        format!("`{}` cannot stand for `{}`: its parameter {fault}", program.show(arg), program.symbol(param).name);
    checker.report(Diagnostic::error(Code::OutOfBounds, span, message));
}

pub(super) fn check<'a>(checker: &'a Checker<'a>, owner: SymbolId, params: &[SymbolId], args: &[TypeId], span: Span) {
    let program = checker.program();
    check_variances(checker, owner, params, args, span);
    for (&param, &arg) in params.iter().zip(args) {
        let wanted = program.type_params(param);
        let Type::Named { symbol, args: ref applied, .. } = *program.ty(arg) else { continue };
        if wanted.is_empty() || !applied.is_empty() || !program.is_static(program.symbol(param).owner) {
            continue;
        }
        let own = program.type_params(symbol);
        let is_declared =
            program.symbol(symbol).is_class() || program.symbol(symbol).has(Flags::PARAM | Flags::DEFERRED);
        if wanted.len() != own.len() || !is_declared || !program.is_static(symbol) {
            continue;
        }
        let (given, renamed) = (Substitution::of(params, args), Substitution::of(own, &program.references(wanted)));
        let upper = |param, substitution| program.substitute(program.param_bounds(param).1, substitution);
        let is_narrower = |(&wanted, &own): (&SymbolId, &SymbolId)| {
            program.type_params(own).is_empty()
                && !program.mentions(upper(own, &renamed), wanted)
                && !is_subtype(checker, owner, upper(wanted, &given), upper(own, &renamed))
        };
        if wanted.iter().zip(own).any(is_narrower) {
            report(checker, param, arg, "has a narrower bound", span);
        }
    }
}
