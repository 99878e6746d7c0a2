//! `for` to calls of `map`, `flatMap`, `withFilter` and `foreach`, by the rules of Scala 3.8 (SIP 62).
//!
//! Aliases become `val`s in the function's body. Only when a guard follows them are they passed on in a tuple.

use std::collections::VecDeque;

use super::Context;
use super::build::At;
use super::matches::{as_variable, origin};
use super::values::Value;
use crate::ast::{Constant, Expr, ExprKind, MatchOrigin, Modifiers, Pattern, PatternKind, Stat};
use crate::{Code, Span};

pub enum Enumerator {
    /// With `filters`, written `case`, elements that do not match are skipped.
    Generator {
        pattern: Pattern,
        source: Expr,
        filters: bool,
    },
    Alias(Pattern, Expr),
    Guard(Expr),
}

pub enum Body {
    Yield(Expr),
    Do(Expr),
}

/// A generator, with the guards that have been applied to it.
struct Stage {
    pattern: Pattern,
    source: Expr,
    /// How the next match on `pattern` is checked. Only the first of its copies is.
    origin: MatchOrigin,
}

pub fn translate(context: &mut Context, enumerators: Vec<Enumerator>, body: Body, span: Span) -> Expr {
    let mut rest = VecDeque::from(enumerators);
    let leading = take_aliases(&mut rest);
    let leading = define(context, leading);
    let mut stages = Vec::new();
    while let Some(Enumerator::Generator { pattern, source, filters }) = rest.pop_front() {
        let mut stage = Stage::new(pattern, source, filters);
        let aliases = loop {
            while let Some(Enumerator::Guard(condition)) =
                rest.pop_front_if(|next| matches!(next, Enumerator::Guard(_)))
            {
                stage = stage.filtered(context, condition);
            }
            let aliases = take_aliases(&mut rest);
            match rest.front() {
                Some(Enumerator::Guard(_)) => stage = stage.tupled(context, aliases),
                _ => break aliases,
            }
        };
        stages.push((stage, define(context, aliases)));
    }
    if stages.is_empty() {
        context.error(Code::UnexpectedToken, span, "a `for` needs a generator, such as `x <- xs`, before any guard");
    }
    let (mut result, mut method, outer_method) = match body {
        Body::Yield(result) => (result, "map", "flatMap"),
        Body::Do(result) => (result, "foreach", "foreach"),
    };
    for (stage, aliases) in stages.into_iter().rev() {
        result = stage.call(context, method, At(result.span).block(aliases, result));
        method = outer_method;
    }
    Expr { span, ..At(span).block(leading, result) }
}

fn take_aliases(rest: &mut VecDeque<Enumerator>) -> Vec<(Pattern, Expr)> {
    std::iter::from_fn(|| match rest.pop_front_if(|next| matches!(next, Enumerator::Alias(..)))? {
        Enumerator::Alias(pattern, value) => Some((pattern, value)),
        _ => None,
    })
    .collect()
}

fn define(context: &mut Context, aliases: Vec<(Pattern, Expr)>) -> Vec<Stat> {
    let mut stats = Vec::with_capacity(aliases.len());
    for (pattern, value) in aliases {
        let span = pattern.span.to(value.span);
        let pattern = name_wildcard(context, pattern);
        let value = Value { modifiers: Modifiers::default(), pattern, ty: None, rhs: Some(value), span };
        value.define(context, &mut stats);
    }
    stats
}

/// Makes `_` and `_: T` variables with fresh names.
fn name_wildcard(context: &mut Context, pattern: Pattern) -> Pattern {
    match &pattern.kind {
        PatternKind::Wildcard => named(context, pattern),
        PatternKind::Typed(inner, _) if matches!(inner.kind, PatternKind::Wildcard) => named(context, pattern),
        _ => pattern,
    }
}

/// `pattern` as `x @ pattern`, unless it has that form.
fn named(context: &mut Context, pattern: Pattern) -> Pattern {
    match pattern.kind {
        PatternKind::Bind { .. } => pattern,
        _ => At(pattern.span).bind(context.fresh("x", pattern.span), pattern),
    }
}

/// The name that a pattern from `named` binds.
fn whole(pattern: &Pattern) -> Expr {
    let PatternKind::Bind { name, .. } = pattern.kind else { unreachable!("`named` gives a binding") };
    At(name.span).ident(name.name)
}

impl Stage {
    fn new(pattern: Pattern, source: Expr, filters: bool) -> Stage {
        let always_matches = matches!(pattern.kind, PatternKind::Wildcard)
            || as_variable(&pattern).is_some_and(|variable| variable.ty.is_none());
        if !filters || always_matches {
            return Stage { origin: origin(&source, MatchOrigin::Generator), pattern, source };
        }
        let at = At(pattern.span.to(source.span));
        let cases = vec![
            At::case(pattern.clone(), at.literal(Constant::Boolean(true))),
            At::case(at.wildcard(), at.literal(Constant::Boolean(false))),
        ];
        let source = at.call(source, "withFilter", vec![at.expr(ExprKind::Cases(cases, MatchOrigin::Unchecked))]);
        Stage { pattern, source, origin: MatchOrigin::Unchecked }
    }

    /// `source.method(pattern => body)`.
    fn call(self, context: &mut Context, method: &str, body: Expr) -> Expr {
        let at = At(self.pattern.span.to(body.span));
        let pattern = name_wildcard(context, self.pattern);
        let function = match as_variable(&pattern) {
            Some(variable)
                if variable.flags.is_empty() && (variable.ty.is_none() || self.origin == MatchOrigin::Generator) =>
            {
                at.lambda(vec![At::param(variable.name, variable.ty)], body)
            }
            _ => at.expr(ExprKind::Cases(vec![At::case(pattern, body)], self.origin)),
        };
        at.apply(At(self.source.span).select(self.source, method), vec![function])
    }

    fn filtered(self, context: &mut Context, condition: Expr) -> Stage {
        let pattern = self.pattern.clone();
        let keeps_parameter = self.origin == MatchOrigin::Generator && as_variable(&pattern).is_some();
        let origin = if keeps_parameter { self.origin } else { MatchOrigin::Unchecked };
        Stage { pattern, source: self.call(context, "withFilter", condition), origin }
    }

    /// A stage whose elements are tuples of this one's and of the values of `aliases`.
    fn tupled(self, context: &mut Context, aliases: Vec<(Pattern, Expr)>) -> Stage {
        let at = At(self.pattern.span);
        let mut patterns = vec![self.pattern.clone()];
        patterns.extend(aliases.iter().map(|(pattern, _)| pattern.clone()));
        let stage = Stage { pattern: named(context, self.pattern), ..self };
        let aliases: Vec<_> = aliases.into_iter().map(|(pattern, value)| (named(context, pattern), value)).collect();
        let elements =
            std::iter::once(&stage.pattern).chain(aliases.iter().map(|(pattern, _)| pattern)).map(whole).collect();
        let body = at.block(define(context, aliases), at.tuple(elements));
        let source = stage.call(context, "map", body);
        Stage { pattern: at.pattern(PatternKind::Tuple(patterns)), source, origin: MatchOrigin::Unchecked }
    }
}
