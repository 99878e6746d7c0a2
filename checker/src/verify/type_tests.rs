//! The type tests that patterns make, each with the type of the value that comes to it.

use refc_ir::{Expr, ExprKind, Flags, Pattern, PatternKind, Program, Span, TypeId};

#[derive(Clone, Copy)]
pub struct TypeTest {
    pub tested: TypeId,
    pub input: TypeId,
    pub span: Span,
}

/// Visits the tests in the patterns of a `match` or `try`.
pub fn for_each_test(program: Program<'_>, expr: &Expr, visit: &mut dyn FnMut(TypeTest)) {
    let (cases, input) = match &expr.kind {
        ExprKind::Match { scrutinee, cases, .. } => (cases, scrutinee.ty),
        ExprKind::Try { cases, .. } => (cases, program.any()),
        _ => return,
    };
    cases.iter().for_each(|case| tests_within(program, &case.pattern, input, visit));
}

fn tests_within(program: Program<'_>, pattern: &Pattern, input: TypeId, visit: &mut dyn FnMut(TypeTest)) {
    let mut within = |part, input| tests_within(program, part, input, visit);
    match &pattern.kind {
        PatternKind::Wildcard | PatternKind::Equal { .. } => {}
        PatternKind::Bind(_, inner) => within(inner, input),
        PatternKind::Typed(tested, inner) => {
            within(inner, *tested);
            // The type that a constructor pattern tests has been inferred from the input's.
            if !matches!(inner.kind, PatternKind::Fields(..)) {
                visit(TypeTest { tested: *tested, input, span: pattern.span });
            }
        }
        PatternKind::Alternatives(all) => all.iter().for_each(|it| within(it, input)),
        PatternKind::Fields(_, fields) => {
            fields.iter().for_each(|(field, it)| within(it, program.member_type(input, *field)))
        }
        PatternKind::View(view) => view.parts.iter().for_each(|(part, it)| within(it, part.ty)),
    }
}

/// Whether the type is one that a pattern binds, as in `case _: List[t]`.
pub fn is_pattern_variable(program: Program<'_>, ty: TypeId) -> bool {
    program.ty(ty).symbol().is_some_and(|it| {
        program.is_local(it) && !program.symbol(it).has(Flags::PARAM) && !program.symbol(it).is_class()
    })
}
