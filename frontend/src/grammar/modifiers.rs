//! Annotations and modifiers.

use chumsky::prelude::*;

use super::ahead::Ahead;
use super::arguments::arguments;
use super::rule::*;
use super::types::simple_type;
use crate::Code;
use crate::ast::{Constructor, Flags, Ident, Modifiers};
use crate::desugar::modifiers::flag_named;
use crate::token::{Kind, Token};

const SOFT_MODIFIERS: [&str; 8] = ["inline", "transparent", "opaque", "open", "infix", "erased", "into", "tracked"];

pub fn annotation() -> Rule<Constructor> {
    rule!(
        token(Kind::At)
            .ignore_then(nested(simple_type()))
            .then(many(sees(is_annotation_argument).ignore_then(arguments())))
            .map_with(|(ty, args), action| Constructor { ty, args, span: action.span() })
    )
}

/// Whether the parentheses here hold an annotation's arguments, not the parameters of an annotated constructor.
fn is_annotation_argument(open: Ahead) -> bool {
    let first = if open.step().is("using") { open.step().step() } else { open.step() };
    let holds_params = first.kind().is_name() && first.step().kind() == Kind::Colon
        || first.kind().is_modifier()
        || matches!(first.kind(), Kind::Val | Kind::Var | Kind::At)
        || first.kind() == Kind::CloseParen && open.previous().kind == Kind::CloseParen;
    open.kind() == Kind::OpenParen && !holds_params
}

fn is_soft_modifier(token: &Token) -> bool {
    token.kind == Kind::Word && SOFT_MODIFIERS.contains(&token.name().as_str())
}

/// Whether a definition's annotations, modifiers or keyword start here.
pub fn starts_definition(mut ahead: Ahead) -> bool {
    let starts_softly = is_soft_modifier(ahead.token());
    for _ in 0..SOFT_MODIFIERS.len() {
        if !is_soft_modifier(ahead.token()) {
            break;
        }
        ahead = ahead.step();
    }
    let kind = ahead.token().kind;
    kind.starts_definition() || kind.is_modifier() || kind == Kind::At && !starts_softly
}

fn is_modifier(ahead: Ahead) -> bool {
    let precedes_param = || ahead.step().kind().is_name() && ahead.step().step().kind() == Kind::Colon;
    ahead.kind().is_modifier() || is_soft_modifier(ahead.token()) && (starts_definition(ahead) || precedes_param())
}

enum Qualifier {
    This,
    Name(Ident),
}

fn modifier() -> Rule<(Token, Option<Qualifier>)> {
    branch!(|ahead| match ahead.kind() {
        Kind::Private | Kind::Protected => rule!(next_token().then(
            brackets(rule!(token(Kind::This).map(|_| Qualifier::This).or(ident().map(Qualifier::Name)))).or_not()
        )),
        _ if ahead.is("erased") => unsupported!("`erased` definitions"),
        _ if ahead.is("into") => unsupported!("the `into` modifier"),
        _ if ahead.is("tracked") => unsupported!("`tracked` parameters"),
        _ => rule!(next_token().map(|modifier| (modifier, None))),
    })
}

/// The annotations and modifiers before a definition or parameter.
pub fn modifiers() -> Rule<Modifiers> {
    branch!(|ahead| if ahead.kind() == Kind::At || is_modifier(ahead) {
        some_modifiers()
    } else {
        steps(|_| Ok(Modifiers::default()))
    })
}

fn some_modifiers() -> Rule<Modifiers> {
    rule!(
        many(annotation().then_ignore(optional_newline()))
            .map(|annotations| Modifiers { annotations, ..Modifiers::default() })
            .foldl_with(sees(is_modifier).ignore_then(modifier()).then_ignore(optional_newline()).repeated(), add)
    )
}

/// The annotations and access modifier of a primary constructor.
pub fn constructor_modifiers() -> Rule<Modifiers> {
    rule!(many(annotation()).map(|annotations| Modifiers { annotations, ..Modifiers::default() }).foldl_with(
        sees(|ahead| matches!(ahead.kind(), Kind::Private | Kind::Protected)).ignore_then(modifier()).repeated(),
        add
    ))
}

fn add(mut modifiers: Modifiers, (token, qualifier): (Token, Option<Qualifier>), action: &mut Action<'_>) -> Modifiers {
    let flag = if token.kind == Kind::CaseModifier { Flags::CASE } else { flag_named(token.name().as_str()) };
    if modifiers.flags.intersects(flag) {
        report(action, Code::BadModifier, token.span, format!("`{}` is written twice", token.name()));
    }
    modifiers.flags |= flag;
    match qualifier {
        Some(Qualifier::This) => modifiers.flags |= Flags::OBJECT_PRIVATE,
        Some(Qualifier::Name(name)) => modifiers.qualifier = Some(name),
        None => {}
    }
    modifiers
}
