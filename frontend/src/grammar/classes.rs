//! Classes, traits, objects, enums and `new`.

use chumsky::prelude::*;

use super::ahead::Ahead;
use super::arguments::arguments;
use super::expressions::{arrow_follows, spanned};
use super::modifiers::constructor_modifiers;
use super::parameters::{optional_type_params, term_clauses};
use super::rule::*;
use super::statements::{body, member_items, starts_body};
use super::types::{annotated_type, infix_type};
use crate::ast::{ClassDef, ClassKind, Constructor, Expr, ExprKind, Flags, Ident, PackageDef, SelfDef, Stat, TypeTree};
use crate::desugar::build::{At, intersection};
use crate::desugar::classes::{self, Header, Template};
use crate::desugar::enums::EnumCase;
use crate::desugar::members::{Definition, Item};
use crate::name;
use crate::token::Kind;

pub fn class() -> Rule<ClassDef> {
    rule!(header().then(optional_template()).map_with(|(header, template), action| {
        let span = action.span();
        classes::class(&mut action.state().context, header, template, span)
    }))
}

pub fn enumeration() -> Rule<Definition> {
    rule!(header().then(optional_template()).map(|(header, template)| Definition::Enum(Box::new((header, template)))))
}

/// `case A, B` or `case C(…) extends …`.
pub fn enum_cases() -> Rule<Definition> {
    branch!(|ahead| match ahead.step().step().kind() {
        Kind::Comma => rule!(next_token().ignore_then(commas(ident())).map(|names| Definition::EnumCases(
            names.into_iter().map(|name| EnumCase::new(Header::named(ClassKind::Class, name))).collect()
        ))),
        _ => rule!(header().map(|header| Definition::EnumCases(vec![EnumCase::new(header)]))),
    })
}

/// From the keyword to the parents.
fn header() -> Rule<Header> {
    rule!(
        keyword_and_name()
            .then(optional_type_params())
            .then(constructor_modifiers())
            .then(term_clauses())
            .then(token(Kind::Extends).ignore_then(parents()).or_not())
            .then_ignore(no_derives())
            .map(|(((((kind, name), types), constructor_modifiers), clauses), parents)| {
                Header { kind, name, types, constructor_modifiers, clauses, parents: parents.unwrap_or_default() }
            })
    )
}

fn keyword_and_name() -> Rule<(ClassKind, Ident)> {
    rule!(next_token().then(ident()).map_with(|(keyword, name), action: &mut Action<'_>| {
        let kind = match keyword.kind {
            Kind::Trait => ClassKind::Trait,
            Kind::Object => ClassKind::Object,
            _ => ClassKind::Class,
        };
        action.state().context.owners.push(if kind == ClassKind::Object {
            name.name.with_suffix("$")
        } else {
            name.name
        });
        (kind, name)
    }))
}

fn no_derives() -> Rule<()> {
    branch!(|ahead| match ahead.token().is("derives") && ahead.step().kind().is_name() {
        true => unsupported!("`derives` clauses"),
        false => steps(|_| Ok(())),
    })
}

fn parents() -> Rule<Vec<Constructor>> {
    rule!(constructor().then(more_parents()).map(|(first, mut rest)| {
        rest.reserve_exact(1);
        rest.insert(0, first);
        rest
    }))
}

/// The parents after the first, each after a comma or each after `with`.
fn more_parents() -> Rule<Vec<Constructor>> {
    branch!(|ahead| match ahead.kind() {
        Kind::Comma => rule!(next_token().ignore_then(commas(constructor()))),
        _ => mixins(),
    })
}

fn mixins() -> Rule<Vec<Constructor>> {
    rule!(many(token(Kind::With).ignore_then(constructor())))
}

pub fn constructor() -> Rule<Constructor> {
    rule!(annotated_type().then(many(arguments())).map_with(|(ty, args), action| Constructor {
        ty,
        args,
        span: action.span()
    }))
}

fn optional_template() -> Rule<Template> {
    rule!(sees(starts_body).ignore_then(template()).or_not().map(Option::unwrap_or_default))
}

pub fn template() -> Rule<Template> {
    rule!(body(rule!(
        sees(starts_self_definition)
            .ignore_then(self_definition())
            .or_not()
            .then(member_items())
            .map(|(self_def, items)| Template { self_def, items })
    )))
}

fn starts_self_definition(ahead: Ahead) -> bool {
    let (first, second) = (ahead.token().kind, ahead.step());
    (first.is_name() || matches!(first, Kind::This | Kind::Underscore))
        && (second.kind() == Kind::Arrow || second.kind() == Kind::Colon && has_self_type(second))
}

/// Whether a type and `=>` follow `colon`, on one line or broken after `with` or an operator.
fn has_self_type(colon: Ahead) -> bool {
    let continues = |next: &Ahead| {
        next.line().is_none_or(|line| line.leading_infix || next.token().kind == Kind::With)
            || matches!(next.previous().kind, Kind::With | Kind::Operator)
    };
    arrow_follows(colon) || colon.siblings().take_while(continues).any(|next| next.token().kind == Kind::Arrow)
}

fn self_definition() -> Rule<SelfDef> {
    rule!(
        optional_newline()
            .ignore_then(next_token())
            .then(token(Kind::Colon).ignore_then(self_type()).or_not())
            .then_ignore(token(Kind::Arrow))
            .map(|(name, ty)| SelfDef { name: name.kind.is_name().then(|| name.ident()), ty })
            .then_ignore(steps(|reader| {
                reader.ahead().allow_statement_end();
                Ok(())
            }))
    )
}

/// A self type: each `with` in it is an intersection.
fn self_type() -> Rule<TypeTree> {
    rule!(infix_type().foldl(
        link(|ahead| ahead.kind() == Kind::With).ignore_then(next_token()).ignore_then(infix_type()).repeated(),
        intersection
    ))
}

pub fn new_expression() -> Rule<Expr> {
    rule!(
        token(Kind::New)
            .ignore_then(branch!(|ahead| match starts_body(ahead) {
                true => steps(|_| Ok(Vec::new())),
                false => rule!(
                    constructor().then(mixins()).map(|(first, rest)| std::iter::once(first).chain(rest).collect())
                ),
            }))
            .then(sees(starts_body).ignore_then(template()).or_not())
            .map_with(|(mut parents, template), action| {
                if parents.len() == 1 && template.is_none() {
                    return ExprKind::New(Box::new(parents.remove(0)));
                }
                let at = At(action.span());
                let header = Header { parents, ..Header::named(ClassKind::Class, at.anonymous_name()) };
                let mut class = classes::class(&mut action.state().context, header, template.unwrap_or_default(), at.0);
                class.modifiers.flags |= Flags::ANONYMOUS;
                ExprKind::NewAnonymous(Box::new(class))
            })
            .map_with(spanned)
    )
}

pub fn package_object() -> Rule<Item> {
    rule!(token(Kind::Package).ignore_then(class()).map(|mut object| {
        let path = vec![object.name];
        object.name.name = name!("package");
        object.modifiers.flags |= Flags::PACKAGE_OBJECT;
        Item::One(Stat::Package(PackageDef { path, stats: vec![Stat::Class(Box::new(object))] }))
    }))
}
