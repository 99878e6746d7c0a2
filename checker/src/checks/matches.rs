//! Matches that may fail, and cases that can never be reached. `coverage` has the algorithm.

use refc_ir::{
    Case, Code, Contents, Diagnostic, Expr, ExprKind, Flags, Known, MatchOrigin, Pattern, PatternKind, SymbolId, Type,
    TypeId, View, ViewKind,
};

use super::Site;
use super::coverage::{Coverage, Parts, Test};
use super::shapes::{self, Shape};

/// How many missing patterns a message lists.
const LISTED: usize = 6;

pub(super) fn check(site: Site, expr: &Expr) {
    let ExprKind::Match { scrutinee, cases, origin } = &expr.kind else { return };
    if *origin == MatchOrigin::Unchecked
        || site.program.contains(scrutinee.ty, Contents::ERROR)
        || cases.iter().any(has_error)
    {
        return;
    }
    let ty = site.program.widen(scrutinee.ty);
    let tests: Vec<_> = cases.iter().map(|case| reduce(site, &case.pattern, ty)).collect();
    let mut coverage = Coverage::new(site);
    let mut earlier: Vec<&Test> = Vec::new();
    for (case, test) in cases.iter().zip(&tests) {
        // After cases for every shape, `_` still matches `null`.
        let takes_null = matches!(test, Test::Anything) && !earlier.iter().any(|it| matches!(it, Test::Anything));
        match if earlier.is_empty() || takes_null { Ok(true) } else { coverage.is_useful(ty, &earlier, test) } {
            Err(_) => return,
            Ok(false) => {
                let message = "this case is never reached: the cases before it match all that it does";
                site.checker.report(Diagnostic::warning(Code::UnreachableCase, case.pattern.span, message));
            }
            Ok(true) => earlier.extend(case.guard.is_none().then_some(test)),
        }
    }
    // Whether refinements leave a value out is a question for verification.
    let is_refined = site.program.has_refinement(ty) || cases.iter().any(|case| tests_refinement(site, &case.pattern));
    let must_cover = match origin {
        MatchOrigin::Written => shapes::is_closed(site, ty) && !is_refined,
        // As in scalac, a generator or definition is trusted on the length of a sequence.
        _ => !cases.iter().any(|case| has_sequence(&case.pattern)),
    };
    if must_cover
        && let Ok(missing) = coverage.missing(ty, &earlier)
        && !missing.is_empty()
    {
        report_missing(site, (scrutinee, &cases[0].pattern), *origin, is_refined, missing);
    }
}

fn report_missing(
    site: Site,
    (scrutinee, pattern): (&Expr, &Pattern),
    origin: MatchOrigin,
    is_refined: bool,
    mut missing: Vec<String>,
) {
    missing.dedup();
    let more = if missing.len() > LISTED { ", …" } else { "" };
    let listed: Vec<_> = missing.iter().take(LISTED).map(|it| format!("`{it}`")).collect();
    let ty = site.program.show(site.program.widen(scrutinee.ty));
    let may_fail = format!("this pattern does not match every `{ty}`");
    site.checker.report(match origin {
        MatchOrigin::Generator if !is_refined => Diagnostic::error(Code::BadPattern, pattern.span, may_fail)
            .with_help("write `case` before it to skip the other elements"),
        MatchOrigin::Written => Diagnostic::warning(
            Code::NotExhaustive,
            scrutinee.span,
            format!("this match has no case for {}{more}", listed.join(", ")),
        ),
        _ => Diagnostic::warning(Code::NotExhaustive, pattern.span, may_fail)
            .with_help("if that is intended, write `.runtimeChecked` after the value"),
    });
}

fn has_error(case: &Case) -> bool {
    let mut found = false;
    case.pattern.for_each_expr(&mut |expr| found |= expr.ty == TypeId::ERROR);
    case.pattern.walk(&mut |pattern| {
        found |= match &pattern.kind {
            PatternKind::Typed(ty, _) => *ty == TypeId::ERROR,
            PatternKind::Equal { value, .. } => value.ty == TypeId::ERROR,
            _ => false,
        }
    });
    found
}

fn has_sequence(pattern: &Pattern) -> bool {
    let mut found = false;
    pattern.walk(&mut |part| {
        found |= matches!(&part.kind, PatternKind::View(view) if matches!(view.kind, ViewKind::Sequence { .. }))
    });
    found
}

fn tests_refinement(site: Site, pattern: &Pattern) -> bool {
    let mut found = false;
    pattern.walk(&mut |part| found |= matches!(part.kind, PatternKind::Typed(ty, _) if site.program.is_refined(ty)));
    found
}

/// What `pattern` tests of a value of type `ty`.
fn reduce(site: Site, pattern: &Pattern, ty: TypeId) -> Test {
    let program = site.program;
    match &pattern.kind {
        PatternKind::Wildcard => Test::Anything,
        PatternKind::Bind(_, inner) => reduce(site, inner, ty),
        PatternKind::Alternatives(all) => Test::Either(all.iter().map(|it| reduce(site, it, ty)).collect()),
        PatternKind::Equal { value, .. } if let ExprKind::Literal(constant) = value.kind => {
            Test::Equal(Shape::Constant(constant))
        }
        PatternKind::Equal { value, .. } => shapes::of_singleton(site, value.ty).map_or(Test::Unknown, Test::Equal),

        PatternKind::Typed(tested, _) if program.is_refined(*tested) && !site.is_subtype(ty, *tested) => Test::Unknown,
        PatternKind::Typed(tested, inner) => {
            let narrowed = if site.is_subtype_unrefined(ty, *tested) { ty } else { *tested };
            match reduce(site, inner, narrowed) {
                Test::Anything => type_test(site, *tested),
                Test::Instance { parts, ty: own } if own == narrowed => {
                    Test::Instance { ty: program.unrefined(*tested), parts }
                }
                other => other,
            }
        }
        PatternKind::Fields(class, fields) => {
            let test = |field: SymbolId| {
                let field_type = program.member_type(ty, field);
                let written = fields.iter().find(|(it, _)| *it == field);
                (field_type, written.map_or(Test::Anything, |(_, pattern)| reduce(site, pattern, field_type)))
            };
            Test::Instance {
                ty,
                parts: Some(Parts {
                    source: *class,
                    tests: program.case_fields(*class).into_iter().map(test).collect(),
                }),
            }
        }
        PatternKind::View(view) => reduce_view(site, view, ty),
    }
}

fn type_test(site: Site, ty: TypeId) -> Test {
    let program = site.program;
    let ty = program.unrefined(ty);
    match *program.ty(program.dealias(ty)) {
        Type::Or(left, right) => Test::Either(vec![type_test(site, left), type_test(site, right)]),
        ref other if other.is_singleton() => shapes::of_singleton(site, ty).map_or(Test::Unknown, Test::Equal),
        _ => Test::Instance { ty, parts: None },
    }
}

fn reduce_view(site: Site, view: &View, ty: TypeId) -> Test {
    let program = site.program;
    let parts = |source| {
        let test =
            |(part, pattern): &(Expr, Pattern)| (program.widen(part.ty), reduce(site, pattern, program.widen(part.ty)));
        let tests: Vec<_> = view.parts.iter().map(test).collect();
        match tests.iter().all(|(_, test)| matches!(test, Test::Anything)) {
            true => Test::Anything,
            false => Test::Instance { ty, parts: Some(Parts { source, tests }) },
        }
    };
    match view.kind {
        ViewKind::Unapply(method)
            if site.has(method, Flags::LIBRARY)
                && is_list(site, ty)
                && let Some(sequence) = sequence_in(view) =>
        {
            reduce_view(site, sequence, ty)
        }
        ViewKind::Unapply(method) => parts(method),
        // The views within one extractor are told apart by their depth, so any symbol serves.
        ViewKind::Outcome { irrefutable: true } | ViewKind::Product => parts(SymbolId::ROOT),
        ViewKind::Outcome { irrefutable: false } => Test::Unknown,
        ViewKind::Sequence { rest: true } if view.parts.len() == 1 => Test::Anything,
        ViewKind::Sequence { rest } if is_list(site, ty) => {
            list_test(site, &view.parts[..view.parts.len() - usize::from(rest)], rest, ty)
        }
        ViewKind::Sequence { .. } => Test::Unknown,
    }
}

fn is_list(site: Site, ty: TypeId) -> bool {
    site.program.base_classes(ty).iter().any(|&class| site.program.is(class, Known::List))
}

/// The sequence pattern that the steps of an `unapplySeq` lead to.
fn sequence_in(view: &View) -> Option<&View> {
    match (&view.kind, &view.parts[..]) {
        (ViewKind::Sequence { .. }, _) => Some(view),
        (_, [(_, Pattern { kind: PatternKind::View(inner), .. })]) => sequence_in(inner),
        _ => None,
    }
}

/// `List(a, b)` as `a :: b :: Nil`.
fn list_test(site: Site, elements: &[(Expr, Pattern)], has_rest: bool, ty: TypeId) -> Test {
    let program = site.program;
    let list = program.base_type(ty, program.known(Known::List)).unwrap_or(ty);
    let element = program.type_args(list).first().copied().unwrap_or(TypeId::ERROR);
    let end = if has_rest { Test::Anything } else { Test::Equal(Shape::Value(program.known(Known::Nil))) };
    elements.iter().rfold(end, |tail, (_, pattern)| {
        let tests = vec![(element, reduce(site, pattern, element)), (list, tail)];
        Test::Instance {
            ty: program.applied(Known::Cons, &[element]),
            parts: Some(Parts { source: program.known(Known::Cons), tests }),
        }
    })
}
