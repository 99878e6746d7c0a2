//! Types, but for refinements.

use chumsky::prelude::*;

use super::ahead::Ahead;
use super::literals::{literal, starts_literal};
use super::modifiers::annotation;
use super::operands::path_start;
use super::operators::{Infix, infix};
use super::parameters::type_params;
use super::refinements::{self, continues_intersection, starts_long_form};
use super::rule::*;
use super::statements::member_block;
use crate::ast::{Bounds, Expr, ExprKind, FunctionType, Ident, Stat, TypeKind, TypeTree};
use crate::desugar::build::{At, selection};
use crate::desugar::{Context, bind, evidence};
use crate::token::Kind;
use crate::{Code, name};

fn spanned(kind: TypeKind, action: &mut Action<'_>) -> TypeTree {
    TypeTree { kind, span: action.span() }
}

pub fn ty() -> Rule<TypeTree> {
    branch!(|ahead| match ahead.kind() {
        Kind::Word if ends_phrase(ahead.step()) || ahead.step().kind() == Kind::Equals => type_name(),
        Kind::OpenBracket => rule!(nested(type_function())),
        Kind::OpenParen if ahead.skip().kind().is_arrow() => rule!(nested(function_type())),
        _ =>
            rule!(refinements::short_form(infix_type()).then(type_tail().or_not()).map_with(|(first, tail), action| {
                match tail {
                    Some((contextual, result)) => function(contextual, vec![(None, first)], result, action),
                    None => first,
                }
            })),
    })
}

/// Whether the token here ends any type or expression before it. Most are one token, and take a short cut past the rules.
pub fn ends_phrase(ahead: Ahead) -> bool {
    matches!(ahead.kind(), Kind::Comma | Kind::CloseParen | Kind::CloseBracket | Kind::Newline | Kind::Outdent)
}

fn type_name() -> Rule<TypeTree> {
    rule!(ident().map(|name| At(name.span).type_ident(name.name)))
}

fn function(
    contextual: bool,
    params: Vec<(Option<Ident>, TypeTree)>,
    result: TypeTree,
    action: &mut Action<'_>,
) -> TypeTree {
    if contextual && params.is_empty() {
        let span = action.span();
        report(action, Code::UnexpectedToken, span, "a context function type needs at least one parameter");
    }
    spanned(TypeKind::Function(Box::new(FunctionType { contextual, params, result })), action)
}

/// `=>` or `?=>`; gives true for the latter.
pub fn arrow() -> Rule<bool> {
    rule!(token_of(Kind::is_arrow, "`=>`").map(|arrow| arrow.kind == Kind::ContextArrow))
}

fn type_tail() -> Rule<(bool, TypeTree)> {
    branch!(|ahead| match ahead.kind() {
        Kind::Match => unsupported!("match types"),
        _ if ahead.is("^") => unsupported!("capture checking"),
        _ => rule!(arrow().then(nested(ty()))),
    })
}

fn function_type() -> Rule<TypeTree> {
    rule!(
        parens(rule!(commas_or_none(function_param())))
            .then(arrow())
            .then(ty())
            .map_with(|((params, contextual), result), action| function(contextual, params, result, action))
    )
}

fn function_param() -> Rule<(Option<Ident>, TypeTree)> {
    branch!(|ahead| match ahead.step().kind() {
        Kind::Colon => rule!(
            ident()
                .then_ignore(token(Kind::Colon))
                .then(argument_type())
                .map(|(name, ty)| (Some(name), bind(name, ty)))
        ),
        _ => rule!(argument_type().map(|ty| (None, ty))),
    })
}

fn argument_type() -> Rule<TypeTree> {
    branch!(|ahead| match ahead.kind() {
        Kind::Arrow => rule!(next_token().ignore_then(ty()).map(|ty| TypeKind::ByName(Box::new(ty))).map_with(spanned)),
        _ => ty(),
    })
}

/// `[T] =>> U` or `[T] => U`.
fn type_function() -> Rule<TypeTree> {
    rule!(
        type_params()
            .then(token_of(|kind| matches!(kind, Kind::Arrow | Kind::TypeArrow), "`=>` or `=>>`"))
            .then(ty())
            .map_with(|((clause, arrow), body), action| match arrow.kind {
                Kind::TypeArrow => type_lambda(&mut action.state().context, clause, body),
                _ => polymorphic_function(&mut action.state().context, clause, body),
            })
            .map_with(spanned)
    )
}

fn type_lambda(context: &mut Context, clause: evidence::TypeClause, body: TypeTree) -> TypeKind {
    let params = clause.without_evidence(context);
    if let Some(param) = params.iter().find(|param| !param.modifiers.flags.is_empty()) {
        context.error(Code::BadModifier, param.name.span, "a type lambda's parameter cannot have a variance");
    }
    TypeKind::Lambda(params, Box::new(body))
}

fn polymorphic_function(context: &mut Context, clause: evidence::TypeClause, body: TypeTree) -> TypeKind {
    if !matches!(body.kind, TypeKind::Function(_)) {
        context.error(Code::UnexpectedToken, body.span, "a function type must follow `[…] =>`");
    }
    TypeKind::PolyFunction(clause.params, Box::new(evidence::add_to_function_type(body, clause.evidence)))
}

pub fn infix_type() -> Rule<TypeTree> {
    rule!(infix(member_refined_type(), type_operator()))
}

pub fn type_operator() -> impl Part<Ident> + Copy {
    link(is_type_operator).ignore_then(ident()).then_ignore(optional_newline())
}

fn is_type_operator(ahead: Ahead) -> bool {
    let operand = ahead.step();
    let names_evidence = || {
        ahead.is("as")
            && operand.token().is_variable()
            && matches!(operand.step().kind(), Kind::Comma | Kind::CloseBracket | Kind::CloseBrace | Kind::Colon)
    };
    ahead.kind().is_name()
        && operand.token().kind.starts_type()
        && !names_evidence()
        && !(ahead.is("^") && (operand.kind() == Kind::OpenBrace || operand.line().is_some()))
}

impl Infix for TypeTree {
    fn combine(_: &mut Context, left: TypeTree, operator: Ident, right: TypeTree) -> TypeTree {
        let span = left.span.to(right.span);
        let kind = match operator.name {
            name if name == name!("|") => TypeKind::Union(Box::new(left), Box::new(right)),
            name if name == name!("&") => TypeKind::Intersection(Box::new(left), Box::new(right)),
            name => TypeKind::Apply(Box::new(At(operator.span).type_ident(name)), vec![left, right]),
        };
        TypeTree { kind, span }
    }
}

/// `A with B { members }`, where each `with` is surely followed by a type.
pub fn member_refined_type() -> Rule<TypeTree> {
    rule!(
        annotated_type().foldl_with(
            link(|ahead| ahead.kind() == Kind::OpenBrace || continues_intersection(ahead))
                .ignore_then(addition())
                .repeated(),
            |parent, addition, action| match addition {
                Addition::Type(other) => spanned(TypeKind::Intersection(Box::new(parent), Box::new(other)), action),
                Addition::Members(members) => spanned(TypeKind::Members(Some(Box::new(parent)), members), action),
            }
        )
    )
}

enum Addition {
    Type(TypeTree),
    Members(Vec<Stat>),
}

fn addition() -> Rule<Addition> {
    rule!(token(Kind::With).ignore_then(annotated_type()).map(Addition::Type).or(member_block().map(Addition::Members)))
}

pub fn annotated_type() -> Rule<TypeTree> {
    rule!(simple_type().foldl_with(
        link(|ahead| ahead.kind() == Kind::At).ignore_then(annotation()).repeated(),
        |ty, annotation, action| spanned(TypeKind::Annotated(Box::new(ty), Box::new(annotation)), action)
    ))
}

enum Suffix {
    Arguments(Vec<TypeTree>),
    Project(Ident),
}

pub fn simple_type() -> Rule<TypeTree> {
    rule!(type_atom().foldl_with(
        link(|ahead| matches!(ahead.kind(), Kind::OpenBracket | Kind::Hash)).ignore_then(suffix()).repeated(),
        |ty, suffix, action| match suffix {
            Suffix::Arguments(args) => spanned(TypeKind::Apply(Box::new(ty), args), action),
            Suffix::Project(name) => spanned(TypeKind::Project(Box::new(ty), name), action),
        }
    ))
}

fn suffix() -> Rule<Suffix> {
    rule!(type_args().map(Suffix::Arguments).or(token(Kind::Hash).ignore_then(ident()).map(Suffix::Project)))
}

pub fn type_args() -> Rule<Vec<TypeTree>> {
    rule!(brackets(rule!(commas(branch!(|ahead| match ahead.step().kind() {
        Kind::Equals => unsupported!("named type arguments"),
        _ => ty(),
    })))))
}

fn type_atom() -> Rule<TypeTree> {
    branch!(|ahead| match ahead.kind() {
        Kind::Null => refuse!(UnexpectedToken, "`null` is a value; its type is `Null`"),
        _ if starts_literal(ahead) => rule!(literal().map(TypeKind::Literal).map_with(spanned)),
        kind if kind == Kind::Underscore || ahead.is("?") && ahead.step().kind() != Kind::OpenBracket => {
            rule!(next_token().ignore_then(nested(bounds())).map(TypeKind::Wildcard).map_with(spanned))
        }
        Kind::OpenParen if ahead.step().step().kind() == Kind::Colon => unsupported!("named tuples"),
        Kind::OpenParen => rule!(parens(rule!(commas(ty()))).map_with(|mut elements, action| match elements.len() {
            1 => elements.remove(0),
            _ => spanned(TypeKind::Tuple(elements), action),
        })),
        Kind::OpenBrace if starts_long_form(ahead) => refinements::long_form(),
        Kind::OpenBrace => rule!(member_block().map(|members| TypeKind::Members(None, members)).map_with(spanned)),
        kind if kind.is_name() && ahead.step().kind() != Kind::Dot => {
            type_name()
        }
        kind if kind.is_name() || matches!(kind, Kind::This | Kind::Super) => path_type(),
        _ => expected!("a type"),
    })
}

/// `a.b.c`, stopping before a `.` that no name follows.
pub fn path() -> Rule<Expr> {
    rule!(
        path_start().foldl(
            link(|ahead| ahead.kind() == Kind::Dot && ahead.step().kind().is_name())
                .ignore_then(next_token())
                .ignore_then(ident())
                .repeated(),
            selection
        )
    )
}

fn path_type() -> Rule<TypeTree> {
    rule!(
        path()
            .then(token(Kind::Dot).then(token_of(|kind| kind == Kind::Type, "a name or `type`")).or_not())
            .map_with(|(path, singleton), action| match (path.kind, singleton) {
                (kind, Some(_)) => TypeKind::Singleton(Box::new(Expr { kind, span: path.span })),
                (ExprKind::Select(qualifier, name), None) => TypeKind::Select(qualifier, name),
                (ExprKind::Ident(name), None) => TypeKind::Ident(name),
                _ => {
                    report(action, Code::UnexpectedToken, path.span, "`this` is a value; its type is `this.type`");
                    TypeKind::Error
                }
            })
            .map_with(spanned)
    )
}

pub fn bounds() -> Rule<Bounds> {
    rule!(
        token(Kind::Supertype)
            .ignore_then(ty())
            .or_not()
            .then(token(Kind::Subtype).ignore_then(ty()).or_not())
            .map(|(lower, upper)| Bounds { lower: lower.map(Box::new), upper: upper.map(Box::new) })
    )
}

/// `: T`, if it is there.
pub fn optional_type() -> Rule<Option<TypeTree>> {
    rule!(token(Kind::Colon).ignore_then(ty()).or_not())
}
