//! Refinement types, `{x: T with p}` and `T with p`, and how a predicate is told from Scala's `A with B`.
//!
//! After `with`, a path with type arguments, such as `b.C[D]`, reads both ways. The token after it settles most cases:
//! another `with`, a `#` or a `{` makes it a type, and a `(` or an operator a predicate. Where nothing follows, both
//! readings go to the checker.

use chumsky::prelude::*;

use super::ahead::Ahead;
use super::expressions::binding_placeholders;
use super::infix::infix_expression;
use super::rule::*;
use super::statements::block_body;
use super::types::{annotated_type, infix_type};
use crate::ast::{Expr, ExprKind, RefinedType, TypeKind, TypeTree};
use crate::token::Kind;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Reading {
    Type,
    Predicate,
    Either,
}

/// How to read what follows the `with` at `ahead`.
fn reading(ahead: Ahead) -> Reading {
    let mut last = ahead.step();
    match last.token().kind {
        Kind::OpenParen if holds_type(last) => return Reading::Type,
        Kind::OpenBrace if matches!(last.step().token().kind, Kind::Def | Kind::Type | Kind::CloseBrace) => {
            return Reading::Type;
        }
        kind if kind == Kind::This || kind.is_name() && !last.token().is_prefix_operator() => {}
        _ => return Reading::Predicate,
    }
    while last.step().kind() == Kind::Dot {
        last = last.step().step();
    }
    let mut after = last.step();
    while after.kind() == Kind::OpenBracket {
        after = after.skip();
    }
    let is_capitalized = !last.token().is_variable();
    match after.kind() {
        _ if last.token().kind == Kind::Type => Reading::Type,
        Kind::With | Kind::Hash | Kind::At => Reading::Type,
        Kind::OpenBrace if is_capitalized => Reading::Type,
        Kind::OpenBrace | Kind::OpenParen | Kind::Dot | Kind::Match => Reading::Predicate,
        Kind::Operator if after.is("*") && after.step().kind() == Kind::CloseParen => Reading::Type,
        Kind::Operator if is_capitalized && is_type_operator(after) => Reading::Type,
        kind if kind.is_name() || !last.token().kind.is_name() => Reading::Predicate,
        _ => Reading::Either,
    }
}

fn is_type_operator(ahead: Ahead) -> bool {
    ["&", "|", "<:<", "=:=", "*:"].iter().any(|operator| ahead.is(operator))
}

/// Whether the parentheses at `open` start as only a type does: with a capitalized name and then a type's punctuation.
fn holds_type(open: Ahead) -> bool {
    let first = open.step();
    let after = if first.step().kind() == Kind::OpenBracket { first.step().skip() } else { first.step() };
    first.kind() == Kind::Word
        && !first.token().is_variable()
        && (matches!(after.kind(), Kind::Arrow | Kind::Comma | Kind::With | Kind::CloseParen | Kind::OpenBrace)
            || is_type_operator(after))
}

/// Whether a `with` stands here that surely makes an intersection.
pub fn continues_intersection(ahead: Ahead) -> bool {
    ahead.kind() == Kind::With && reading(ahead) == Reading::Type
}

pub fn starts_long_form(brace: Ahead) -> bool {
    brace.step().token().kind.is_name() && brace.step().step().kind() == Kind::Colon
}

pub fn long_form() -> Rule<TypeTree> {
    rule!(
        braces(rule!(
            ident()
                .then_ignore(token(Kind::Colon))
                .then(infix_type())
                .then_ignore(token_of(|kind| kind == Kind::With, "`with` and a predicate"))
                .then(block_body())
        ))
        .map_with(|((binder, base), predicate), action| {
            let refined = RefinedType { binder: Some(binder), base, predicate, as_type: None };
            TypeTree { kind: TypeKind::Refined(Box::new(refined)), span: action.span() }
        })
    )
}

/// `base`, and `with p` if that follows.
pub fn short_form(base: Rule<TypeTree>) -> impl Part<TypeTree> {
    base.foldl_with(
        link(|ahead| ahead.kind() == Kind::With).ignore_then(predicate()).repeated(),
        |base, tail, action| {
            let (predicate, as_type) = tail;
            let refined = RefinedType { binder: None, base, predicate, as_type };
            let span = action.span();
            TypeTree { kind: TypeKind::Refined(Box::new(refined)), span }
        },
    )
}

fn predicate() -> Rule<(Expr, Option<TypeTree>)> {
    branch!(|ahead| match reading(ahead) {
        Reading::Either => rule!(next_token().ignore_then(annotated_type()).map_with(|ty, action: &mut Action<'_>| {
            match action.state().context.may_copy(ty.span, 2) {
                true => (as_expression(&ty), Some(ty)),
                false => (Expr { kind: ExprKind::Error, span: ty.span }, None),
            }
        })),
        _ => rule!(next_token().ignore_then(nested(steps(bound_predicate))).map(|predicate| (predicate, None))),
    })
}

fn bound_predicate(reader: &mut Reader<'_>) -> Parsed<Expr> {
    binding_placeholders(reader, infix_expression())
}

fn as_expression(ty: &TypeTree) -> Expr {
    let kind = match &ty.kind {
        TypeKind::Ident(name) => ExprKind::Ident(*name),
        TypeKind::Select(qualifier, name) => ExprKind::Select(qualifier.clone(), *name),
        TypeKind::Apply(function, args) => ExprKind::TypeApply(Box::new(as_expression(function)), args.clone()),
        _ => ExprKind::Error,
    };
    Expr { kind, span: ty.span }
}
