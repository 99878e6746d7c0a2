//! Matches, and questions about patterns that several rewrites ask.

use super::Context;
use super::build::At;
use crate::Span;
use crate::ast::{
    Case, Constructor, Expr, ExprKind, Flags, Ident, MatchOrigin, Pattern, PatternKind, TypeKind, TypeTree,
};

/// `scrutinee match { cases }`, where `span` is that of the `match` and its cases.
pub fn written(scrutinee: Expr, cases: Vec<Case>, span: Span) -> Expr {
    let origin = origin(&scrutinee, MatchOrigin::Written);
    At(scrutinee.span.to(span)).matching(scrutinee, cases, origin)
}

/// `Unchecked` if `scrutinee` asks for that, else `otherwise`.
pub fn origin(scrutinee: &Expr, otherwise: MatchOrigin) -> MatchOrigin {
    let is_unchecked = match &scrutinee.kind {
        ExprKind::Parens(inner) => return origin(inner, otherwise),
        ExprKind::Annotated(_, annotation) => is_annotation(annotation, "unchecked"),
        ExprKind::Typed(_, ty) => {
            matches!(&ty.kind, TypeKind::Annotated(_, annotation) if is_annotation(annotation, "unchecked"))
        }
        ExprKind::Select(_, name) => name.name.as_str() == "runtimeChecked",
        _ => false,
    };
    if is_unchecked { MatchOrigin::Unchecked } else { otherwise }
}

/// Whether `annotation` is written `@name` or `@scala.name`.
pub fn is_annotation(annotation: &Constructor, name: &str) -> bool {
    let is_scala = |path: &Expr| match &path.kind {
        ExprKind::Ident(last) | ExprKind::Select(_, Ident { name: last, .. }) => last.as_str() == "scala",
        _ => false,
    };
    match &annotation.ty.kind {
        TypeKind::Ident(written) => written.as_str() == name,
        TypeKind::Select(path, written) => written.name.as_str() == name && is_scala(path),
        _ => false,
    }
}

/// The cases of `catch handler`.
pub fn handler(context: &mut Context, handler: Expr) -> Vec<Case> {
    let at = At(handler.span);
    if let ExprKind::Cases(cases, _) = handler.kind {
        return cases;
    }
    let exception = context.fresh("exception", at.0);
    let pattern = at.typed_variable(exception, at.root_type("java.lang.Throwable"));
    vec![At::case(
        pattern,
        at.call(at.root("scala.runtime.ScalaRunTime"), "handle", vec![at.ident(exception.name), handler]),
    )]
}

/// Before `<-` and `=`, a name alone is a variable whatever its case or quotes.
pub fn name_as_variable(pattern: Pattern) -> Pattern {
    let at = At(pattern.span);
    let name_of = |pattern: &Pattern| match &pattern.kind {
        PatternKind::Value(value) if let ExprKind::Ident(name) = value.kind => Some(Ident { name, span: value.span }),
        _ => None,
    };
    match (name_of(&pattern), pattern.kind) {
        (Some(name), _) => at.variable(name),
        (_, PatternKind::Typed(inner, ty)) if let Some(name) = name_of(&inner) => at.typed_variable(name, *ty),
        (_, kind) => at.pattern(kind),
    }
}

pub struct Variable {
    pub name: Ident,
    pub flags: Flags,
    pub ty: Option<TypeTree>,
}

/// The variable of a pattern that is just `x`, `x: T` or `given T`.
pub fn as_variable(pattern: &Pattern) -> Option<Variable> {
    let PatternKind::Bind { name, flags, pattern: inner } = &pattern.kind else { return None };
    let ty = match &inner.kind {
        PatternKind::Wildcard => None,
        PatternKind::Typed(typed, ty) if matches!(typed.kind, PatternKind::Wildcard) => Some((**ty).clone()),
        _ => return None,
    };
    Some(Variable { name: *name, flags: *flags, ty })
}

/// Appends the variables that `pattern` binds, from left to right.
pub fn collect_variables(pattern: &Pattern, found: &mut Vec<(Ident, Flags)>) {
    match &pattern.kind {
        PatternKind::Bind { name, flags, pattern } => {
            found.push((*name, *flags));
            collect_variables(pattern, found);
        }
        PatternKind::Typed(pattern, _) => collect_variables(pattern, found),
        PatternKind::Extractor { args: parts, .. } | PatternKind::Tuple(parts) => {
            parts.iter().for_each(|part| collect_variables(part, found));
        }
        PatternKind::Error | PatternKind::Wildcard | PatternKind::Value(_) | PatternKind::Alternatives(_) => {}
    }
}
