//! Simple expressions: an atom, and the selections and applications after it.

use chumsky::prelude::*;

use super::ahead::Ahead;
use super::arguments::{arguments, colon_argument, is_colon_argument};
use super::classes::new_expression;
use super::expressions::{expression, spanned};
use super::infix::match_clause;
use super::literals::{interpolated, literal, starts_literal};
use super::rule::*;
use super::statements::{braced_block, indented_block};
use super::types::type_args;
use crate::Span;
use crate::ast::{Arguments, Case, Constant, Expr, ExprKind, Ident, TypeTree};
use crate::desugar::build::At;
use crate::desugar::matches;
use crate::token::Kind;

enum Suffix {
    Select(Ident),
    Match(Vec<Case>, Span),
    Types(Vec<TypeTree>),
    Arguments(Arguments),
    Underscore,
}

pub fn simple_expression() -> Rule<Expr> {
    rule!(atom().foldl_with(link(has_suffix).ignore_then(suffix()).repeated(), attach))
}

/// An indented block, and the selections that continue it on shallower lines.
pub fn block_operand() -> Rule<Expr> {
    rule!(indented_block().foldl_with(
        link(|ahead| ahead.kind() == Kind::Dot).ignore_then(suffixes()).repeated(),
        |block, suffixes, action| {
            suffixes.into_iter().fold(block, |function, suffix| attach(function, suffix, action))
        }
    ))
}

fn suffixes() -> Rule<Vec<Suffix>> {
    rule!(link(has_suffix).ignore_then(suffix()).repeated().at_least(1).collect())
}

fn has_suffix(ahead: Ahead) -> bool {
    match ahead.kind() {
        Kind::Dot | Kind::OpenBracket | Kind::OpenParen | Kind::OpenBrace | Kind::Underscore => true,
        Kind::Colon => is_colon_argument(ahead),
        _ => false,
    }
}

fn suffix() -> Rule<Suffix> {
    branch!(|ahead| match ahead.kind() {
        Kind::Dot if ahead.step().kind() == Kind::Match => {
            rule!(next_token().ignore_then(match_clause()).map(|(cases, span)| Suffix::Match(cases, span)))
        }
        Kind::Dot => rule!(next_token().ignore_then(ident()).map(Suffix::Select)),
        Kind::OpenBracket => rule!(type_args().map(Suffix::Types)),
        Kind::OpenParen => rule!(arguments().map(Suffix::Arguments)),
        Kind::OpenBrace => rule!(braced_block().map(block_argument)),
        Kind::Colon => rule!(colon_argument().map(block_argument)),
        _ => rule!(next_token().map(|_| Suffix::Underscore)),
    })
}

fn block_argument(block: Expr) -> Suffix {
    Suffix::Arguments(At(block.span).arguments(vec![block]))
}

fn attach(target: Expr, suffix: Suffix, action: &mut Action<'_>) -> Expr {
    let kind = match suffix {
        Suffix::Select(name) => ExprKind::Select(Box::new(target), name),
        Suffix::Match(cases, span) => return matches::written(target, cases, span),
        Suffix::Types(types) => ExprKind::TypeApply(Box::new(target), types),
        Suffix::Arguments(args) => ExprKind::Apply(Box::new(target), args),
        Suffix::Underscore => ExprKind::MethodValue(Box::new(target)),
    };
    spanned(kind, action)
}

fn atom() -> Rule<Expr> {
    branch!(|ahead| match ahead.kind() {
        Kind::Word if !matches!(ahead.step().kind(), Kind::Dot | Kind::OpenBrace) => value_name(),
        _ if starts_literal(ahead) => literal_expression(),
        Kind::Operator if ahead.is("<") && touches(ahead, Kind::Word) => unsupported!("XML literals"),
        Kind::Word if ahead.is("$") && touches(ahead, Kind::OpenBrace) => unsupported!("quotes and splices"),
        Kind::Word | Kind::Operator | Kind::Backquoted | Kind::This | Kind::Super => path_start(),
        Kind::Quote if ahead.step().kind().is_name() => {
            refuse!(BadLiteral, "this character has no closing quote; Scala 3 has no symbol literals")
        }
        Kind::Quote => unsupported!("quotes and splices"),
        Kind::Interpolator => rule!(
            interpolated(embedded()).map_with(|string, action| string.into_expression(&mut action.state().context))
        ),
        Kind::Underscore => placeholder(),
        Kind::OpenParen => parenthesized(),
        Kind::OpenBrace => braced_block(),
        Kind::New => new_expression(),
        _ => expected!("an expression"),
    })
}

pub fn literal_expression() -> Rule<Expr> {
    rule!(literal().map(ExprKind::Literal).map_with(spanned))
}

/// Whether the token after the next is a `kind`, with no space between them.
fn touches(ahead: Ahead, kind: Kind) -> bool {
    let second = ahead.step().token();
    second.kind == kind && second.span.start == ahead.token().span.end
}

/// What follows `$` in a string.
fn embedded() -> Rule<Expr> {
    branch!(|ahead| match ahead.kind() {
        Kind::OpenBrace => rule!(braced_block().map(At::unwrap_block)),
        _ => path_start(),
    })
}

fn placeholder() -> Rule<Expr> {
    rule!(next_token().map_with(|underscore, action: &mut Action<'_>| {
        let state = action.state();
        let name = state.context.fresh("_", underscore.span);
        state.placeholders.push(At::param(name, None));
        At(name.span).ident(name.name)
    }))
}

fn parenthesized() -> Rule<Expr> {
    rule!(
        parens(branch!(|ahead| match ahead.step().kind() {
            Kind::Equals if ahead.kind().is_name() && ahead.siblings().any(|next| next.kind() == Kind::Comma) => {
                unsupported!("named tuples")
            }
            _ => rule!(commas_or_none(expression())),
        }))
        .map(|mut elements| match elements.len() {
            0 => ExprKind::Literal(Constant::Unit),
            1 => ExprKind::Parens(Box::new(elements.remove(0))),
            _ => ExprKind::Tuple(elements),
        })
        .map_with(spanned)
    )
}

/// A name, `C.this` or `C.super[P].name`.
pub fn path_start() -> Rule<Expr> {
    branch!(|ahead| {
        let is_qualifier = ahead.kind().is_name() && ahead.step().kind() == Kind::Dot;
        match if is_qualifier { ahead.step().step().kind() } else { ahead.kind() } {
            Kind::This => rule!(class_qualifier().then_ignore(next_token()).map(ExprKind::This).map_with(spanned)),
            Kind::Super => super_selection(),
            _ => value_name(),
        }
    })
}

pub fn value_name() -> Rule<Expr> {
    rule!(ident().map(|name| At(name.span).ident(name.name)))
}

fn class_qualifier() -> Rule<Option<Ident>> {
    rule!(ident().then_ignore(token(Kind::Dot)).or_not())
}

fn super_selection() -> Rule<Expr> {
    rule!(
        class_qualifier()
            .then_ignore(token(Kind::Super))
            .then(brackets(ident()).or_not())
            .map(|(class, parent)| ExprKind::Super { class, parent })
            .map_with(spanned)
            .then_ignore(token(Kind::Dot))
            .then(ident())
            .map(|(qualifier, name)| ExprKind::Select(Box::new(qualifier), name))
            .map_with(spanned)
    )
}
