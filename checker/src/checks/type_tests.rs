//! Type tests that no value can pass, or that the JVM cannot make.

use refc_ir::{
    Case, Code, Contents, Diagnostic, Expr, ExprKind, Flags, Known, Pattern, PatternKind, Program, Span, SymbolId,
    Type, TypeId,
};

use super::Site;

pub(super) fn check(site: Site, expr: &Expr) {
    let check_cases = |cases: &[Case], input| cases.iter().for_each(|case| check_pattern(site, &case.pattern, input));
    match &expr.kind {
        ExprKind::Match { scrutinee, cases, .. } => check_cases(cases, scrutinee.ty),
        ExprKind::Try { cases, .. } => check_cases(cases, site.program.known_type(Known::Throwable)),
        ExprKind::InstanceOf(_, tested) if is_untestable(site, *tested) => {
            site.checker.report(untestable(site.program, *tested, expr.span));
        }
        ExprKind::InstanceOf(value, tested) if are_disjoint(site, value.ty, *tested) => {
            site.checker.report(Diagnostic::warning(Code::UnreachableCase, expr.span, never(site, value.ty, *tested)));
        }
        _ => {}
    }
}

/// The error for a test of a type that nothing at run time stands for.
pub fn untestable(program: Program, tested: TypeId, span: Span) -> Diagnostic {
    Diagnostic::error(Code::BadPattern, span, format!("a value cannot be tested for `{}`", program.show(tested)))
}

fn check_pattern(site: Site, pattern: &Pattern, input: TypeId) {
    let program = site.program;
    match &pattern.kind {
        PatternKind::Wildcard | PatternKind::Equal { .. } => {}
        PatternKind::Bind(_, inner) => check_pattern(site, inner, input),
        PatternKind::Alternatives(all) => all.iter().for_each(|it| check_pattern(site, it, input)),
        PatternKind::Typed(tested, _) if is_untestable(site, *tested) && !site.is_subtype_unrefined(input, *tested) => {
            site.checker.report(untestable(program, *tested, pattern.span));
        }
        PatternKind::Typed(tested, _) if are_disjoint(site, input, *tested) => {
            site.error(
                Code::BadPattern,
                pattern.span,
                format!("this pattern can never match: {}", never(site, input, *tested)),
            );
        }
        PatternKind::Typed(tested, inner) => check_pattern(site, inner, *tested),
        PatternKind::Fields(_, fields) => {
            fields.iter().for_each(|(field, it)| check_pattern(site, it, program.member_type(input, *field)))
        }
        PatternKind::View(view) => view.parts.iter().for_each(|(part, it)| check_pattern(site, it, part.ty)),
    }
}

fn never(site: Site, found: TypeId, tested: TypeId) -> String {
    format!("no `{}` is also `{}`", site.program.show(site.program.widen(found)), site.program.show(tested))
}

fn is_untestable(site: Site, ty: TypeId) -> bool {
    [Known::AnyVal, Known::Singleton].into_iter().any(|class| site.program.is_class(ty, class))
}

/// Whether the classes of the two types show that they have no value in common.
fn are_disjoint(site: Site, found: TypeId, tested: TypeId) -> bool {
    let program = site.program.seen_at_runtime();
    if program.contains(found, Contents::ERROR) || program.is_bottom(found) || program.is_bottom(tested) {
        return false;
    }
    let recur = |found, tested| program.expanding(|| are_disjoint(site, found, tested)).unwrap_or(false);
    match (program.ty(program.upper_bound(found)), program.ty(program.upper_bound(tested))) {
        (&Type::Or(left, right), _) => recur(left, tested) && recur(right, tested),

        (&Type::Named { symbol: first, .. }, &Type::Named { symbol: second, .. }) => excludes(site, first, second),
        _ => false,
    }
}

fn excludes(site: Site, found: SymbolId, tested: SymbolId) -> bool {
    let program = site.program;
    let is_value = |class| program.derives_from(class, program.known(Known::AnyVal));
    // A value may stand in a box, which is an instance of Java's classes.
    let may_be_box = |class| site.has(class, Flags::JAVA) && !program.is(class, Known::String);
    let is_top = |class| program.is(class, Known::Singleton) || program.is(class, Known::Matchable);
    let admits = |one, other| program.derives_from(other, one) || is_top(one) || (may_be_box(one) && is_value(other));
    if admits(found, tested) || admits(tested, found) {
        return false;
    }
    let either = |flag| site.has(found, flag) || site.has(tested, flag);
    either(Flags::FINAL) || !either(Flags::TRAIT)
}
