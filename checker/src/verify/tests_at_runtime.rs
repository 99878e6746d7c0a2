//! A run-time test sees a value's class and can evaluate predicates on it. It cannot see type arguments, nor what a
//! function will give, so it may not be the reason for believing a refinement there.

use refc_ir::{Code, Contents, Diagnostic, ExprKind, Flags, Namespace, Span, SymbolId, Type, TypeId, Variance};

use super::survey::Survey;
use super::type_tests::is_pattern_variable;
use crate::logic::Logic;
use crate::subtyping::is_subtype;

pub fn check<'a>(logic: Logic<'a>, survey: &Survey<'a>) {
    survey.local_tests.iter().for_each(|&(class, span)| check_local_class(logic, class, span));
    let checks = survey.hatches.iter().filter_map(|(_, site)| match &site.kind {
        ExprKind::Check(operand) => Some((site.ty, operand.ty, site.span)),
        _ => None,
    });
    for (tested, input, span) in survey.tests.iter().map(|it| (it.tested, it.input, it.span)).chain(checks) {
        if logic.program.has_refinement(tested) || logic.program.has_refinement(logic.program.widen(input)) {
            check_test(logic, tested, input, span);
        }
    }
}

/// An instance of a local class may come from another run of its block, where the values around it were others.
fn check_local_class(logic: Logic<'_>, class: SymbolId, span: Span) {
    let program = logic.program;
    let is_captured = &mut |part| match *program.ty(part) {
        Type::Path { symbol, .. } => {
            program.is_local(symbol) && !program.is_inside(symbol, class) && !program.symbol(symbol).has(Flags::BOUND)
        }
        _ => false,
    };
    let terms =
        program.declarations(class).into_iter().filter(|&it| program.symbol(it).namespace() == Namespace::Terms);
    let mut types =
        terms.flat_map(|member| program.params(member).chain([member])).map(|it| program.dealias(program.type_of(it)));
    if types.any(|ty| program.has_refinement(ty) && program.exists_part(ty, Contents::LOCAL_TERM, is_captured)) {
        let message = format!(
            "cannot test that this `{}` was made with the values that its refinements name",
            program.symbol(class).name
        );
        let help = "make the class a member of an object, with those values as its parameters";
        logic.checker.report(Diagnostic::error(Code::UntestableRefinement, span, message).with_help(help));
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
                .with_label(
                    span,
                    format!("what comes here is only known to be of type `{}`", program.show(program.widen(input))),
                )
                .with_help("test each element or result on its own, for instance with `collect` or `.runtimeChecked`");
            logic.checker.report(diagnostic);
        }
    }
}

/// Whether an `input` that is an instance of the class of `tested` has the refinements within that type.
fn is_implied(logic: Logic<'_>, tested: TypeId, input: TypeId) -> bool {
    let program = logic.program;
    let is_below = |sub, sup| is_subtype(logic.checker, SymbolId::ROOT, sub, sup);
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
        let is_variable = is_pattern_variable(program, claimed);
        let gains = program.has_refinement(upper) && !is_below(actual_upper, upper);
        let loses = program.has_refinement(actual_lower)
            && !is_variable
            && lower != program.nothing()
            && !is_below(lower, actual_lower);
        (!gains || variance == Variance::Contravariant) && (!loses || variance == Variance::Covariant)
    })
}
