//! The type tests that patterns make, each with the type of the value that comes to it.

use refc_ir::{Case, Expr, ExprKind, Flags, Pattern, PatternKind, Program, Span, SymbolId, TypeId};

#[derive(Clone, Copy)]
pub struct TypeTest {
    pub tested: TypeId,
    pub input: TypeId,
    pub span: Span,
    pub outcome: Outcome,
}

/// What becomes of a value that passes a test.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Dropped,
    Bound(SymbolId),
    /// An extractor or other code gets it.
    HandedOn,
}

/// Visits the tests in the patterns of a `match` or `try`, each with its case.
pub fn for_each_test<'e>(program: Program<'_>, expr: &'e Expr, visit: &mut dyn FnMut(TypeTest, &'e Case)) {
    let (cases, input) = match &expr.kind {
        ExprKind::Match { scrutinee, cases, .. } => (cases, scrutinee.ty),
        ExprKind::Try { cases, .. } => (cases, program.any()),
        _ => return,
    };
    for case in cases {
        tests_within(program, &case.pattern, input, Outcome::Dropped, &mut |test| visit(test, case));
    }
}

/// `outcome` is what the patterns around this one do with the value.
fn tests_within(
    program: Program<'_>,
    pattern: &Pattern,
    input: TypeId,
    outcome: Outcome,
    visit: &mut dyn FnMut(TypeTest),
) {
    let mut within = |part, input, outcome| tests_within(program, part, input, outcome, visit);
    match &pattern.kind {
        PatternKind::Wildcard | PatternKind::Equal { .. } => {}
        PatternKind::Bind(variable, inner) if outcome == Outcome::Dropped => {
            within(inner, input, Outcome::Bound(*variable))
        }
        PatternKind::Bind(_, inner) => within(inner, input, Outcome::HandedOn),
        PatternKind::Typed(tested, inner) => {
            within(inner, *tested, outcome);
            let test = TypeTest { tested: *tested, input, span: pattern.span, outcome };
            match inner.kind {
                // The type that a constructor pattern tests has been inferred from the input's.
                PatternKind::Fields(..) => {}
                PatternKind::Wildcard => visit(test),
                _ => visit(TypeTest { outcome: Outcome::HandedOn, ..test }),
            }
        }
        PatternKind::Alternatives(all) => all.iter().for_each(|it| within(it, input, outcome)),
        PatternKind::Fields(_, fields) => {
            fields.iter().for_each(|(field, it)| within(it, program.member_type(input, *field), Outcome::Dropped))
        }
        PatternKind::View(view) => view.parts.iter().for_each(|(part, it)| within(it, part.ty, Outcome::Dropped)),
    }
}

/// Whether the type is one that a pattern binds, as in `case _: List[t]`.
pub fn is_pattern_variable(program: Program<'_>, ty: TypeId) -> bool {
    program.ty(ty).symbol().is_some_and(|it| {
        program.is_local(it) && !program.symbol(it).has(Flags::PARAM) && !program.symbol(it).is_class()
    })
}
