//! The arguments of a written type `F[args]` must lie within the bounds of the parameters of `F` (SLS 3.2.4).

use refc_ir::{Code, Contents, Diagnostic, Substitution, Type, TypeId};

use crate::Checker;
use crate::records::WrittenType;
use crate::subtyping::{is_subtype, is_trivial};

pub(super) fn check<'a>(checker: &'a Checker<'a>) {
    for application in checker.records.applications.take() {
        check_application(checker, &application);
    }
    for (param, WrittenType { owner, ty, span }) in checker.records.constructor_arguments.take() {
        let ty = checker.program().resolve(ty);
        if !checker.program().contains(ty, Contents::VARIABLE) {
            super::kinds::check(checker, owner, &[param], &[ty], span);
        }
    }
}

fn check_application<'a>(checker: &'a Checker<'a>, &WrittenType { owner, ty, span }: &WrittenType) {
    let program = checker.program().seen_inside(owner);
    let Type::Named { prefix, symbol, ref args } = *program.ty(program.resolve(ty)) else { return };
    let params = program.type_params(symbol);
    if params.len() != args.len() || program.contains(ty, Contents::ERROR | Contents::VARIABLE) {
        return;
    }
    super::kinds::check(checker, owner, params, args, span);
    let outer = program.seen_from(prefix, symbol);
    let substitution = Substitution::of(params, args);
    let is_wildcard = |ty: TypeId| program.is_wildcard(ty);
    for (&param, &arg) in params.iter().zip(args) {
        let (lower, upper) = program.param_bounds(param);
        // Nothing can be said of a bound that depends on an unknown argument.
        let is_known =
            |bound| !params.iter().zip(args).any(|(&param, &arg)| is_wildcard(arg) && program.mentions(bound, param));
        let instantiate = |bound| program.substitute(program.substitute(bound, &outer), &substitution);
        if program.type_args(arg).iter().any(|&inner| is_wildcard(inner)) && !program.type_args(upper).is_empty() {
            continue;
        }
        let (least, greatest) = program.wildcard_bounds(arg);
        let fault = if is_known(upper)
            && !is_trivial(program, upper, program.any())
            && !is_subtype(checker, owner, least, instantiate(upper))
        {
            format!("a subtype of `{}`", program.show(instantiate(upper)))
        } else if is_known(lower)
            && !is_trivial(program, lower, program.nothing())
            && !is_subtype(checker, owner, instantiate(lower), greatest)
        {
            format!("a supertype of `{}`", program.show(instantiate(lower)))
        } else {
            continue;
        };
        let (name, class) = (program.symbol(param).name, program.symbol(symbol).name);
        let message =
            format!("`{}` cannot stand for the `{name}` of `{class}`, which must be {fault}", program.show(arg));
        return checker.report(Diagnostic::error(Code::OutOfBounds, span, message));
    }
}
