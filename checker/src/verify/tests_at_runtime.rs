//! A run-time test sees a value's class and can evaluate predicates on it. It cannot see type arguments, nor what a
//! function will give, so it may not be the reason for believing a refinement there.

use refc_ir::{Code, Diagnostic, ExprKind, Flags, Span, Type, TypeId, Variance};

use super::survey::Survey;
use crate::logic::Logic;

pub fn check<'a>(logic: Logic<'a>, survey: &Survey<'a>) {
    let checks = survey.sites.iter().filter_map(|(_, site)| match &site.kind {
        ExprKind::Check(operand) => Some((site.ty, operand.ty, site.span)),
        _ => None,
    });
    for (tested, input, span) in survey.tests.iter().copied().chain(checks) {
        if logic.program.has_refinement(tested) || logic.program.has_refinement(logic.program.widen(input)) {
            check_test(logic, tested, input, span);
        }
    }
}

fn check_test(logic: Logic<'_>, tested: TypeId, input: TypeId, span: Span) {
    let program = logic.program;
    let tested = program.dealias(tested);
    match *program.ty(tested) {
        Type::Refined { base, .. } => check_test(logic, base, input, span),
        Type::And(left, right) | Type::Or(left, right) => {
            program.expanding(|| [left, right].map(|side| check_test(logic, side, input, span)));
        }
        _ if program.ty(tested).is_singleton() || is_implied(logic, tested, input) => {}
        _ => {
            let message = format!("the refinements within `{}` cannot be tested at run time", program.show(tested));
            let diagnostic = Diagnostic::error(Code::UntestableRefinement, span, message)
                .with_label(span, format!("only a `{}` is known to come here", program.show(program.widen(input))))
                .with_help("test each element or result on its own, for instance with `collect` or `.runtimeChecked`");
            logic.checker.report(diagnostic);
        }
    }
}

/// Whether an `input` that is an instance of the class of `tested` has the refinements within that type.
fn is_implied(logic: Logic<'_>, tested: TypeId, input: TypeId) -> bool {
    let program = logic.program;
    let is_below = |sub, sup| crate::subtyping::is_subtype(logic.checker, refc_ir::SymbolId::ROOT, sub, sup);
    if let Type::Or(left, right) = *program.ty(program.upper_bound(input)) {
        let can_pass = |side: &TypeId| match (program.class_of(*side), program.class_of(tested)) {
            (Some(own), Some(other)) => {
                program.derives_from(own, other) || program.derives_from(other, own) || !logic.is_leaf(own)
            }
            _ => true,
        };
        return [left, right].into_iter().filter(can_pass).all(|side| is_implied(logic, tested, side));
    }
    let Some(class) = program.class_of(tested) else { return !program.has_refinement(tested) };
    let Type::Named { symbol, .. } = *program.ty(tested) else {
        return !program.has_refinement(tested) || is_below(input, tested);
    };
    if !program.symbol(symbol).is_class() {
        return !program.is_refined(program.bounds(tested).1) || is_below(input, tested);
    }
    let known = program.base_type(input, class).unwrap_or_else(|| logic.case_type(class, input));
    let arguments = program.type_params(class).iter().zip(program.type_args(tested)).zip(program.type_args(known));
    arguments.into_iter().all(|((&param, &claimed), &actual)| {
        let (actual_lower, actual_upper) = program.wildcard_bounds(actual);
        let (lower, upper) = program.wildcard_bounds(claimed);
        let variance = program.symbol(param).variance();
        let is_variable = program.ty(claimed).symbol().is_some_and(|it| {
            program.is_local(it) && !program.symbol(it).has(Flags::PARAM) && !program.symbol(it).is_class()
        });
        let gains = program.has_refinement(upper) && !is_below(actual_upper, upper);
        let loses = program.has_refinement(actual_lower)
            && !is_variable
            && lower != program.nothing()
            && !is_below(lower, actual_lower);
        (!gains || variance == Variance::Contravariant) && (!loses || variance == Variance::Covariant)
    })
}
