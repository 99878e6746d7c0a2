//! Traversals of typed trees and types that several analyses share.

use refc_ir::{Case, Expr, ExprKind, Pattern, PatternKind, Program, Span, Stat, SymbolId, SymbolKind, TypeId};

/// The local methods, lazy values, objects and classes that a block defines.
pub fn local_definitions(stats: &[Stat]) -> impl Iterator<Item = SymbolId> {
    stats.iter().filter_map(|stat| match *stat {
        Stat::Def(definition) | Stat::Class(definition) => Some(definition),
        Stat::Val(..) | Stat::Expr(_) => None,
    })
}

/// Visits the terms that a definition brings along: itself, or the members of a class.
pub fn for_each_term(program: Program<'_>, definition: SymbolId, visit: &mut dyn FnMut(SymbolId)) {
    match program.symbol(definition).kind {
        SymbolKind::Class => {
            program.declarations(definition).into_iter().for_each(|it| for_each_term(program, it, visit))
        }
        SymbolKind::Method | SymbolKind::Value => visit(definition),
        _ => {}
    }
}

/// Visits the code of those terms.
pub fn for_each_body<'a>(program: Program<'a>, definition: SymbolId, visit: &mut dyn FnMut(&'a Expr)) {
    for_each_term(program, definition, &mut |term| program.body(term).into_iter().for_each(&mut *visit));
}

/// Visits the types that the patterns of `cases` test, each with its place.
pub fn for_each_tested_type(cases: &[Case], visit: &mut dyn FnMut(TypeId, Span)) {
    for case in cases {
        case.pattern.walk(&mut |pattern| {
            if let PatternKind::Typed(ty, _) = pattern.kind {
                visit(ty, pattern.span);
            }
        });
    }
}

/// The variables that a pattern binds.
pub fn bound_variables(pattern: &Pattern) -> Vec<SymbolId> {
    let mut variables = Vec::new();
    pattern.walk(&mut |part| {
        if let PatternKind::Bind(variable, _) = part.kind {
            variables.push(variable);
        }
    });
    variables
}

/// Whether `test` holds of `code` or of an expression within it.
pub fn has_part(code: &Expr, mut test: impl FnMut(&Expr) -> bool) -> bool {
    let mut found = false;
    code.walk(&mut |expr| found = found || test(expr));
    found
}

/// The parameter or local value that `expr` is.
pub fn as_local(expr: &Expr) -> Option<SymbolId> {
    if let ExprKind::Local(symbol) = expr.unwrapped().kind { Some(symbol) } else { None }
}

/// The lambda or by-name argument that `arg` is, if it needs no proof to be passed.
pub fn as_closure(arg: &Expr) -> Option<&Expr> {
    match &arg.kind {
        ExprKind::Lambda(_) | ExprKind::ByName(_) => Some(arg),
        ExprKind::Name { value: inner, .. } | ExprKind::Ascribe(inner) => as_closure(inner),
        ExprKind::Block(stats, inner) if stats.is_empty() => as_closure(inner),
        _ => None,
    }
}

/// Whether `test` holds of `ty` or of a type within it, as written and outside predicates.
pub fn has_type_part(program: Program<'_>, ty: TypeId, test: &mut dyn FnMut(TypeId) -> bool) -> bool {
    let mut found = test(ty);
    program.ty(ty).for_each_part(|part| found = found || has_type_part(program, part, test));
    found
}
