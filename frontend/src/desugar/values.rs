//! `val` and `var` with patterns or several names (SLS 4.1).
//!
//! `val Some(x) = e` is `val x = e match { case Some(x) => x }`. With several variables the match gives a tuple, which
//! a synthetic `val` holds and each variable selects from.

use super::Context;
use super::build::At;
use super::matches::{as_variable, collect_variables, origin};
use crate::ast::{Expr, ExprKind, Flags, MatchOrigin, Modifiers, Pattern, Stat, TypeTree};
use crate::{Code, Span};

pub struct Values {
    pub mutable: bool,
    pub patterns: Vec<Pattern>,
    pub ty: Option<TypeTree>,
    pub rhs: Option<Expr>,
}

/// One definition for each pattern, each with its own copy of the type and value.
pub fn define_all(context: &mut Context, modifiers: Modifiers, values: Values, span: Span) -> Vec<Stat> {
    let Values { mutable, patterns, ty, rhs } = values;
    let place = patterns[0].span;
    match &rhs {
        None if ty.is_none() => context.error(Code::BadDefinition, place, "this needs a type or `=` and a value"),
        Some(Expr { kind: ExprKind::Uninitialized, span }) if !mutable || ty.is_none() => {
            context.error(Code::BadDefinition, *span, "only a `var` with a declared type can be set to `_`");
        }
        _ => {}
    }
    if let Some(pattern) = patterns.iter().find(|it| patterns.len() > 1 && as_variable(it).is_none()) {
        context.error(Code::BadDefinition, pattern.span, "only names can share a definition, not patterns");
    }
    let mut variables = Vec::new();
    patterns.iter().for_each(|pattern| collect_variables(pattern, &mut variables));
    for (name, flags) in variables {
        if flags.contains(Flags::GIVEN) {
            context.error(
                Code::BadDefinition,
                name.span,
                "a `given` pattern cannot stand in a definition; bind a name, and define the given from it",
            );
        } else if mutable && name.name.as_str().ends_with("_=") {
            context.error(Code::BadDefinition, name.span, "the name of a `var` cannot end in `_=`");
        }
    }
    let parts = ty.iter().map(|ty| ty.span).chain(rhs.iter().map(|rhs| rhs.span));
    if patterns.len() > 1 && parts.reduce(Span::to).is_some_and(|copied| !context.may_copy(copied, patterns.len())) {
        return Vec::new();
    }
    let copies = std::iter::repeat_n((modifiers, ty, rhs), patterns.len());
    let mut stats = Vec::with_capacity(patterns.len());
    for (pattern, (modifiers, ty, rhs)) in patterns.into_iter().zip(copies) {
        Value { modifiers, pattern, ty, rhs, span }.define(context, &mut stats);
    }
    stats
}

pub struct Value {
    pub modifiers: Modifiers,
    pub pattern: Pattern,
    pub ty: Option<TypeTree>,
    pub rhs: Option<Expr>,
    pub span: Span,
}

impl Value {
    pub fn define(self, context: &mut Context, stats: &mut Vec<Stat>) {
        let Value { mut modifiers, pattern, ty, rhs, span } = self;
        let at = At(span);
        if let Some(variable) = as_variable(&pattern) {
            modifiers.flags |= variable.flags;
            let ty = ty.or(variable.ty).map(|ty| super::bind(variable.name, ty));
            return stats.push(at.val(modifiers, variable.name, ty, rhs));
        }
        let Some(mut rhs) = rhs else {
            return context.error(
                Code::BadDefinition,
                pattern.span,
                "a definition with a pattern needs `=` and a value",
            );
        };
        let origin = origin(&rhs, MatchOrigin::Definition);
        if let Some(ty) = ty {
            rhs = At(rhs.span).expr(ExprKind::Typed(Box::new(rhs), Box::new(ty)));
        }
        let mut variables = Vec::new();
        collect_variables(&pattern, &mut variables);
        let result = at.tuple(variables.iter().map(|(name, _)| At(name.span).ident(name.name)).collect());
        let place = pattern.span;
        let matched = at.matching(rhs, vec![At::case(pattern, result)], origin);
        let flagged = |flags| Modifiers { flags: modifiers.flags | flags, ..modifiers.clone() };
        if let [(name, flags)] = variables[..] {
            return stats.push(at.val(flagged(flags), name, None, Some(matched)));
        }
        let whole = context.fresh(variables.first().map_or("_", |(name, _)| name.name.as_str()), place);
        stats.push(at.val(At::modifiers(Flags::SYNTHETIC | modifiers.flags & Flags::LAZY), whole, None, Some(matched)));
        for (index, (name, flags)) in variables.into_iter().enumerate() {
            let element = At(name.span).select(At(name.span).ident(whole.name), &format!("_{}", index + 1));
            stats.push(at.val(flagged(flags), name, None, Some(element)));
        }
    }
}
