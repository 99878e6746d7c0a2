//! `if`, `while`, `for`, `try`, `throw` and `return`, in the old syntax and the new.

use chumsky::prelude::*;

use super::ahead::Ahead;
use super::expressions::{expression, spanned};
use super::patterns::{case_block, guard, single_case, starts_case_block, typed_pattern};
use super::rule::*;
use super::statements::indented_block;
use crate::ast::{Case, Expr, ExprKind};
use crate::desugar::comprehensions::{self, Body, Enumerator};
use crate::desugar::matches;
use crate::layout::{Region, RegionKind};
use crate::token::Kind;

/// Whether the condition at `ahead` is all in parentheses, with no `keyword` after it.
fn is_old_condition(ahead: Ahead, keyword: Kind) -> bool {
    if ahead.kind() != Kind::OpenParen || ahead.opens_block() {
        return false;
    }
    let after = ahead.skip();
    let breaks = |next: &Ahead| {
        let kind = next.token().kind;
        let is_new_statement = next.line().is_some_and(|line| !line.leading_infix)
            && next.previous().kind.can_end_statement()
            && next.previous().kind != Kind::Operator
            && kind.starts_statement();
        is_new_statement
            || kind.starts_expression() && !kind.starts_operand()
            || kind.ends_block()
            || kind == Kind::Semicolon
            || kind == Kind::Case
    };
    !matches!(after.kind(), Kind::Dot | Kind::Match)
        && after.siblings().find(breaks).is_none_or(|stop| stop.token().kind != keyword)
}

/// The body of an old-style `if (…)`, `while (…)` or `for (…)`.
fn body_after_parens() -> Rule<Expr> {
    branch!(|ahead| match ahead.is_deeper() {
        true => indented_block(),
        false => rule!(optional_newline().ignore_then(expression())),
    })
}

pub fn conditional() -> Rule<Expr> {
    rule!(
        token(Kind::If)
            .ignore_then(branch!(|ahead| match is_old_condition(ahead, Kind::Then) {
                true => rule!(parens(expression()).then(body_after_parens())),
                false => rule!(expression().then_ignore(token(Kind::Then)).then(expression())),
            }))
            .then(else_branch().or_not())
            .map(|((condition, then), otherwise)| ExprKind::If(
                Box::new(condition),
                Box::new(then),
                otherwise.map(Box::new)
            ))
            .map_with(spanned)
    )
}

fn else_branch() -> Rule<Expr> {
    rule!(
        sees(|ahead| ahead.kind() == Kind::Semicolon && ahead.step().kind() == Kind::Else)
            .then(next_token())
            .or_not()
            .then(token(Kind::Else))
            .ignore_then(expression())
    )
}

pub fn while_loop() -> Rule<Expr> {
    rule!(
        token(Kind::While)
            .ignore_then(branch!(|ahead| match is_old_condition(ahead, Kind::Do) {
                true => rule!(parens(expression()).then(body_after_parens())),
                false => rule!(expression().then_ignore(token(Kind::Do)).then(expression())),
            }))
            .map(|(condition, body)| ExprKind::While(Box::new(condition), Box::new(body)))
            .map_with(spanned)
    )
}

pub fn jump() -> Rule<Expr> {
    rule!(
        token(Kind::Throw)
            .ignore_then(expression())
            .map(|thrown| ExprKind::Throw(Box::new(thrown)))
            .or(token(Kind::Return)
                .ignore_then(
                    sees(|ahead| ahead.kind().starts_expression() || ahead.opens_block())
                        .ignore_then(expression())
                        .or_not()
                )
                .map(|result| ExprKind::Return(result.map(Box::new))))
            .map_with(spanned)
    )
}

pub fn try_expression() -> Rule<Expr> {
    rule!(
        token(Kind::Try)
            .ignore_then(expression())
            .then(token(Kind::Catch).ignore_then(handler()).or_not())
            .then(token(Kind::Finally).ignore_then(expression()).or_not())
            .map(|((body, cases), finalizer)| ExprKind::Try {
                body: Box::new(body),
                cases: cases.unwrap_or_default(),
                finalizer: finalizer.map(Box::new),
            })
            .map_with(spanned)
    )
}

fn handler() -> Rule<Vec<Case>> {
    branch!(|ahead| match ahead.kind() {
        _ if starts_case_block(ahead) => case_block(),
        Kind::Case => rule!(single_case().map(|case| vec![case])),
        _ => rule!(expression().map_with(|handler, action| matches::handler(&mut action.state().context, handler))),
    })
}

pub fn comprehension() -> Rule<Expr> {
    rule!(
        token(Kind::For)
            .ignore_then(branch!(|ahead| match ahead.kind() {
                Kind::OpenBrace => rule!(braces(enumerators()).then(body_after_brackets())),
                Kind::OpenParen if ahead.step().siblings().any(|next| next.token().kind == Kind::LeftArrow) => {
                    rule!(parens(enumerators()).then(body_after_brackets()))
                }
                _ if ahead.is_deeper() => rule!(indented(enumerators()).then(body())),
                _ => rule!(steps(bare_enumerators).then(body())),
            }))
            .map_with(|(enumerators, body), action| {
                let span = action.span();
                comprehensions::translate(&mut action.state().context, enumerators, body, span)
            })
    )
}

fn body() -> Rule<Body> {
    branch!(|ahead| match ahead.kind() {
        Kind::Yield => rule!(next_token().ignore_then(expression()).map(Body::Yield)),
        Kind::Do => rule!(next_token().ignore_then(expression()).map(Body::Do)),
        _ => expected!("`do` or `yield`"),
    })
}

fn body_after_brackets() -> Rule<Body> {
    branch!(|ahead| match ahead.kind() {
        Kind::Yield | Kind::Do => body(),
        _ => rule!(body_after_parens().map(Body::Do)),
    })
}

/// Line ends separate enumerators that have no brackets of their own, even within parentheses.
fn bare_enumerators(reader: &mut Reader<'_>) -> Parsed<Vec<Enumerator>> {
    let outer = reader.state().layout.region();
    let kind = if outer.kind == RegionKind::Unbroken { RegionKind::Braces } else { outer.kind };
    within(reader, Region { kind, ..outer }, |reader| reader.run(enumerators()))
}

fn enumerators() -> Rule<Vec<Enumerator>> {
    steps(|reader| {
        reader.run(optional_newline())?;
        let mut enumerators = vec![reader.run(enumerator())?];
        loop {
            let separators = reader.run(rule!(token_of(Kind::is_separator, "`;`").repeated().count()))?;
            let next = reader.ahead().kind();
            if next.ends_block() || separators == 0 && next != Kind::If {
                return Ok(enumerators);
            }
            // The translation nests a call, a lambda and a case for each enumerator.
            (0..4).try_for_each(|_| count_link(reader))?;
            enumerators.push(reader.run(enumerator())?);
        }
    })
}

fn enumerator() -> Rule<Enumerator> {
    branch!(|ahead| match ahead.kind() {
        Kind::If => rule!(guard().map(Enumerator::Guard)),
        Kind::Case => rule!(
            next_token()
                .ignore_then(typed_pattern())
                .then_ignore(token(Kind::LeftArrow))
                .then(expression())
                .map(|(pattern, source)| Enumerator::Generator { pattern, source, filters: true })
        ),
        _ => rule!(
            typed_pattern()
                .map(matches::name_as_variable)
                .then(token_of(|kind| matches!(kind, Kind::LeftArrow | Kind::Equals), "`<-` or `=`"))
                .then(expression())
                .map(|((pattern, sign), source)| match sign.kind {
                    Kind::Equals => Enumerator::Alias(pattern, source),
                    _ => Enumerator::Generator { pattern, source, filters: false },
                })
        ),
    })
}
