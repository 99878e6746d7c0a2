//! Argument lists, in parentheses or after a colon.

use chumsky::prelude::*;

use super::ahead::Ahead;
use super::expressions::{expression, lambda, lambda_head};
use super::patterns::rest_marker;
use super::rule::*;
use super::statements::indented_block;
use crate::ast::{Argument, Arguments, Expr};
use crate::token::Kind;

pub fn arguments() -> Rule<Arguments> {
    rule!(
        parens(rule!(sees(is_using).then(next_token()).or_not().then(commas_or_none(argument()))))
            .map_with(|(using, args), action| Arguments { using: using.is_some(), args, span: action.span() })
    )
}

fn is_using(ahead: Ahead) -> bool {
    ahead.is("using") && (ahead.step().kind().starts_expression() || ahead.step().kind() == Kind::OpenBracket)
}

fn is_named(ahead: Ahead) -> bool {
    ahead.kind().is_name() && ahead.step().kind() == Kind::Equals
}

fn argument() -> Rule<Argument> {
    rule!(
        sees(is_named)
            .ignore_then(ident())
            .then_ignore(next_token())
            .or_not()
            .then(expression())
            .then(rest_marker())
            .map(|((name, value), spread)| Argument { name, value, spread })
    )
}

/// Whether the parentheses at `open` can only be an argument list.
pub fn has_argument_syntax(open: Ahead) -> bool {
    let starts_element = |ahead: &Ahead| matches!(ahead.previous().kind, Kind::OpenParen | Kind::Comma);
    let last = open.token().partner().map(|close| open.layout.token(close - 1));
    is_using(open.step())
        || last.is_some_and(|last| last.is("*"))
        || open.step().siblings().filter(starts_element).any(is_named)
}

/// Whether a `:` here starts an argument: an indented block, with or without a lambda's parameters before it.
pub fn is_colon_argument(colon: Ahead) -> bool {
    if colon.kind() != Kind::Colon {
        return false;
    }
    let mut head = colon.step();
    while head.line().is_none() {
        let starts_params = matches!(head.kind(), Kind::OpenParen | Kind::OpenBracket | Kind::Underscore);
        if !(starts_params || head.kind().is_name()) || !head.skip().kind().is_arrow() {
            return false;
        }
        head = head.skip().step();
    }
    head.is_deeper()
}

pub fn colon_argument() -> Rule<Expr> {
    rule!(token(Kind::Colon).ignore_then(colon_body()))
}

fn colon_body() -> Rule<Expr> {
    branch!(|ahead| match ahead.line() {
        Some(_) => indented_block(),
        None => rule!(lambda_head().then(nested(colon_body())).map_with(lambda)),
    })
}
