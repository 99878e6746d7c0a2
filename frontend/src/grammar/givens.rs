//! `given` definitions, in the syntax of Scala 3.0 and of 3.6, and extensions.

use chumsky::prelude::*;

use super::ahead::Ahead;
use super::arguments::arguments;
use super::classes::{constructor, template};
use super::definitions::{definition, right_hand_side};
use super::operators::infix;
use super::parameters::{signature, starts_using_clause, type_params, using_params};
use super::rule::*;
use super::statements::{sequence, starts_body};
use super::types::{annotated_type, type_operator};
use crate::ast::{ClauseKind, Constructor, Ident, TypeTree};
use crate::desugar::build::At;
use crate::desugar::evidence::Signature;
use crate::desugar::extensions;
use crate::desugar::givens::{Given, Instance};
use crate::desugar::members::{Definition, Item};
use crate::token::Kind;

pub fn given() -> Rule<Definition> {
    steps(|reader| {
        reader.parse(token(Kind::Given))?;
        let (name, mut signature) = match has_label(reader.ahead()) {
            true => reader.run(label())?,
            false => (None, Signature::default()),
        };
        let mut has_empty_condition = false;
        let ty = conditions_and_type(reader, &mut signature, &mut has_empty_condition)?;
        let instance = reader.run(instance())?;
        Ok(Definition::Given(Box::new(Given { name, signature, has_empty_condition, ty, instance })))
    })
}

/// Whether a name or clauses, then a `:`, start here. In `given C:` and `given C[T]:` the colon starts a body.
fn has_label(ahead: Ahead) -> bool {
    let is_named = ahead.kind().is_name();
    let mut next = if is_named { ahead.step() } else { ahead };
    let mut has_using = false;
    while matches!(next.token().kind, Kind::OpenBracket | Kind::OpenParen) {
        has_using |= starts_using_clause(next);
        next = next.skip();
    }
    next.kind() == Kind::Colon
        && (next.step().line().is_none() || has_using || !is_named || ahead.token().is_variable())
}

fn label() -> Rule<(Option<Ident>, Signature)> {
    rule!(ident().or_not().then(signature()).then_ignore(token(Kind::Colon)))
}

/// Adds each condition before a `=>` to `signature`, and gives the type after the last.
fn conditions_and_type(reader: &mut Reader<'_>, signature: &mut Signature, has_empty: &mut bool) -> Parsed<TypeTree> {
    loop {
        let ahead = reader.ahead();
        match ahead.kind() {
            Kind::OpenBracket => signature.push_types(reader.run(type_params())?),
            Kind::OpenParen if ahead.skip().kind() == Kind::Arrow && ahead.step().kind() == Kind::CloseParen => {
                reader.run(rule!(parens(steps(|_| Ok(())))))?;
                *has_empty = true;
            }
            Kind::OpenParen if ahead.skip().kind() == Kind::Arrow => {
                signature.push_terms(At::clause(ClauseKind::Using, reader.run(rule!(parens(using_params())))?));
            }
            _ => {
                let ty = reader.run(given_type())?;
                if reader.ahead().kind() != Kind::Arrow {
                    return Ok(ty);
                }
                let name = reader.state().context.fresh("x", ty.span);
                signature.push_terms(At::clause(ClauseKind::Using, vec![At::param(name, Some(ty))]));
            }
        }
        reader.parse(token(Kind::Arrow))?;
    }
}

/// A type that stops before `with` and `{`.
fn given_type() -> Rule<TypeTree> {
    rule!(infix(annotated_type(), type_operator()))
}

fn instance() -> Rule<Instance> {
    branch!(|ahead| match ahead.kind() {
        Kind::Equals => rule!(right_hand_side().map(Instance::Alias)),
        _ => rule!(
            many(arguments())
                .then(more_parents())
                .then(sees(|ahead| ahead.kind() == Kind::With || starts_body(ahead)).ignore_then(template()).or_not())
                .map(|((args, mixins), template)| Instance::Class { args, mixins, template })
        ),
    })
}

fn more_parents() -> Rule<Vec<Constructor>> {
    rule!(many(sees(starts_parent).then(next_token()).ignore_then(constructor())))
}

/// A `with` that ends its line, or stands before `{`, starts the body.
fn starts_parent(ahead: Ahead) -> bool {
    let next = ahead.step();
    ahead.kind() == Kind::Comma || ahead.kind() == Kind::With && next.line().is_none() && next.kind() != Kind::OpenBrace
}

pub fn starts_extension(ahead: Ahead) -> bool {
    ahead.is("extension") && matches!(ahead.step().kind(), Kind::OpenParen | Kind::OpenBracket)
}

pub fn extension() -> Rule<Item> {
    rule!(next_token().then(signature()).then(extension_body()).map_with(|((keyword, signature), items), action| {
        extensions::methods(&mut action.state().context, keyword.span, signature, items)
    }))
}

fn extension_body() -> Rule<Vec<Item>> {
    branch!(|ahead| match ahead {
        _ if ahead.continues_with(Kind::OpenBrace) =>
            rule!(optional_newline().ignore_then(braces(extension_methods()))),
        _ if ahead.is_deeper() => rule!(indented(extension_methods())),
        _ if ahead.kind() == Kind::Colon =>
            refuse!(UnexpectedToken, "no `:` stands between an extension and its methods"),
        _ => rule!(nested(extension_method()).map(|method| vec![method])),
    })
}

fn extension_methods() -> Rule<Vec<Item>> {
    steps(|reader| sequence(reader, extension_method(), Kind::ends_block))
}

fn extension_method() -> Rule<Item> {
    branch!(|ahead| match ahead.kind() {
        Kind::Export => unsupported!("`export` in an extension"),
        _ => definition(),
    })
}
