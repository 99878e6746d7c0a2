//! Expressions: lambdas, `_` placeholders, assignment and ascription.

use chumsky::prelude::*;

use super::ahead::Ahead;
use super::arguments::is_colon_argument;
use super::control;
use super::infix::infix_expression;
use super::modifiers::annotation;
use super::operands::{literal_expression, value_name};
use super::parameters::type_params;
use super::patterns::is_old_rest;
use super::rule::*;
use super::statements::block_body;
use super::types::{arrow, ends_phrase, infix_type, optional_type, ty};
use crate::ast::{Expr, ExprKind, Flags, Ident, Lambda, Param};
use crate::desugar::build::At;
use crate::desugar::{bind, evidence};
use crate::token::Kind;
use crate::{Code, Name};

pub fn spanned(kind: ExprKind, action: &mut Action<'_>) -> Expr {
    Expr { kind, span: action.span() }
}

pub fn expression() -> Rule<Expr> {
    branch!(|ahead| match ahead.kind() {
        Kind::Word if is_alone(ahead) => value_name(),
        Kind::Number | Kind::Literal if is_alone(ahead) => literal_expression(),
        _ if starts_lambda(ahead) => rule!(lambda_head().then(nested(expression())).map_with(lambda)),
        _ => rule!(nested(steps(|reader| binding_placeholders(reader, plain_expression())))),
    })
}

/// Whether the token here is all of its expression.
fn is_alone(ahead: Ahead) -> bool {
    !ahead.is_line_start() && ends_phrase(ahead.step())
}

/// An expression that is a statement of a block, where a lambda's body is all the rest of the block.
pub fn block_expression() -> Rule<Expr> {
    branch!(|ahead| match ahead {
        _ if starts_lambda(ahead) => rule!(lambda_head().then(nested(block_body())).map_with(lambda)),
        _ if lacks_parentheses(ahead) => {
            refuse!(UnexpectedToken, "a lambda's parameter needs parentheses when it has a type: `(x: T) => …`")
        }
        _ => expression(),
    })
}

/// Whether `x: T =>` starts here.
fn lacks_parentheses(ahead: Ahead) -> bool {
    let colon = ahead.step();
    (ahead.kind().is_name() || ahead.kind() == Kind::Underscore)
        && colon.kind() == Kind::Colon
        && !ahead.opens_block()
        && !is_colon_argument(colon)
        && arrow_follows(colon)
}

/// Whether a `=>` comes before the end of the line or statement.
pub fn arrow_follows(ahead: Ahead) -> bool {
    let in_statement = |next: &Ahead| next.line().is_none() && !matches!(next.kind(), Kind::Semicolon | Kind::Case);
    ahead.siblings().take_while(in_statement).any(|next| next.kind() == Kind::Arrow)
}

fn starts_lambda(ahead: Ahead) -> bool {
    let starts = match ahead.kind() {
        Kind::Implicit | Kind::OpenBracket => true,
        Kind::OpenParen | Kind::Underscore | Kind::Word | Kind::Operator | Kind::Backquoted => {
            ahead.skip().kind().is_arrow()
        }
        _ => false,
    };
    starts && !ahead.opens_block()
}

/// What stands before a lambda's body.
pub enum LambdaHead {
    Terms { contextual: bool, params: Vec<Param> },
    Types(evidence::TypeClause),
}

pub fn lambda_head() -> Rule<LambdaHead> {
    branch!(|ahead| match ahead.kind() {
        Kind::OpenBracket => rule!(type_params().then_ignore(token(Kind::Arrow)).map(LambdaHead::Types)),
        _ => rule!(lambda_params().then(arrow()).map(|(params, contextual)| LambdaHead::Terms { contextual, params })),
    })
}

fn lambda_params() -> Rule<Vec<Param>> {
    branch!(|ahead| match ahead.kind() {
        Kind::Implicit => rule!(next_token().ignore_then(lambda_params_after_implicit()).map(|mut params| {
            params.iter_mut().for_each(|param| param.modifiers.flags |= Flags::IMPLICIT);
            params
        })),
        Kind::OpenParen if ahead.step().is("using") && ahead.step().step().kind().is_name() => {
            refuse!(UnexpectedToken, "a lambda has no `using` clause; write `?=>` for a context function")
        }
        Kind::OpenParen => rule!(parens(rule!(commas_or_none(rule!(
            binder().then(optional_type()).map(|(name, ty)| At::param(name, ty.map(|ty| bind(name, ty))))
        ))))),
        _ => rule!(binder().map(|name| vec![At::param(name, None)])),
    })
}

fn lambda_params_after_implicit() -> Rule<Vec<Param>> {
    branch!(|ahead| match ahead.kind() {
        Kind::OpenParen => lambda_params(),
        _ => rule!(
            binder()
                .then(token(Kind::Colon).ignore_then(infix_type()).or_not())
                .map(|(name, ty)| vec![At::param(name, ty)])
        ),
    })
}

/// A name, or a fresh one for `_`.
pub fn binder() -> Rule<Ident> {
    branch!(|ahead| match ahead.kind() {
        Kind::Underscore =>
            rule!(next_token().map_with(|underscore, action| action.state().context.fresh("_", underscore.span))),
        _ => ident(),
    })
}

pub fn lambda((head, body): (LambdaHead, Expr), action: &mut Action<'_>) -> Expr {
    let span = action.span();
    let kind = match head {
        LambdaHead::Terms { contextual, mut params } => {
            if contextual && params.is_empty() {
                report(action, Code::UnexpectedToken, span, "a context function needs at least one parameter");
            }
            params.iter_mut().for_each(|param| param.modifiers.flags.set(Flags::GIVEN, contextual));
            ExprKind::Lambda(Box::new(Lambda { contextual, params, body }))
        }
        LambdaHead::Types(clause) => {
            let body = without_parens(body);
            if !matches!(body.kind, ExprKind::Lambda(_)) {
                report(action, Code::UnexpectedToken, body.span, "a lambda must follow `[…] =>`");
            }
            ExprKind::PolyLambda(clause.params, Box::new(evidence::add_to_lambda(body, clause.evidence)))
        }
    };
    Expr { kind, span }
}

fn without_parens(expr: Expr) -> Expr {
    match expr.kind {
        ExprKind::Parens(inner) => without_parens(*inner),
        _ => expr,
    }
}

/// Runs `rule`, and makes its result a lambda if it properly contains `_` placeholders (SLS 6.23.2).
pub fn binding_placeholders(reader: &mut Reader<'_>, rule: Rule<Expr>) -> Parsed<Expr> {
    let outer = reader.state().placeholders.len();
    let body = reader.run(rule)?;
    let placeholders = &mut reader.state().placeholders;
    if placeholders.len() <= outer || placeholders.last().is_some_and(|last| is_placeholder(&body, last.name.name)) {
        return Ok(body);
    }
    Ok(At(body.span).lambda(placeholders.split_off(outer), body))
}

fn is_placeholder(expr: &Expr, placeholder: Name) -> bool {
    match &expr.kind {
        ExprKind::Ident(name) => *name == placeholder,
        ExprKind::Typed(inner, _) | ExprKind::Annotated(inner, _) | ExprKind::Parens(inner) => {
            is_placeholder(inner, placeholder)
        }
        _ => false,
    }
}

fn plain_expression() -> Rule<Expr> {
    branch!(|ahead| match ahead.kind() {
        _ if ahead.opens_block() => steps(operation),
        Kind::If => control::conditional(),
        Kind::While => control::while_loop(),
        Kind::For => control::comprehension(),
        Kind::Try => control::try_expression(),
        Kind::Throw | Kind::Return => control::jump(),
        Kind::Do => refuse!(UnexpectedToken, "Scala 3 has no `do … while`; write `while { body; condition } do ()`"),
        Kind::Word if ahead.is("inline") && ahead.step().kind() == Kind::If => {
            rule!(next_token().ignore_then(control::conditional()))
        }
        Kind::Word if ahead.is("inline") && is_inline_match(ahead.step()) => unsupported!("`inline match`"),
        _ => steps(operation),
    })
}

fn is_inline_match(ahead: Ahead) -> bool {
    ahead.kind().starts_operand()
        && ahead.siblings().take_while(|next| next.line().is_none()).any(|next| next.kind() == Kind::Match)
}

/// An infix expression, and the assignment or ascription that may follow it.
fn operation(reader: &mut Reader<'_>) -> Parsed<Expr> {
    let left = reader.run(infix_expression())?;
    let ahead = reader.ahead();
    match ahead.kind() {
        Kind::Equals if matches!(left.kind, ExprKind::Ident(_) | ExprKind::Select(..) | ExprKind::Apply(..)) => {
            let value = reader.run(rule!(next_token().ignore_then(expression())))?;
            Ok(At(left.span.to(value.span)).expr(ExprKind::Assign(Box::new(left), Box::new(value))))
        }
        Kind::Colon if ahead.step().kind() == Kind::At => {
            let annotations = reader.run(rule!(
                next_token().ignore_then(many(link(|ahead| ahead.kind() == Kind::At).ignore_then(annotation())))
            ))?;
            Ok(annotations.into_iter().fold(left, |inner, annotation| {
                At(inner.span.to(annotation.span)).expr(ExprKind::Annotated(Box::new(inner), Box::new(annotation)))
            }))
        }
        Kind::Colon if !is_old_rest(ahead) => {
            let ty = reader.run(rule!(next_token().ignore_then(ty())))?;
            if let Some(last) =
                reader.state().placeholders.last_mut().filter(|last| is_placeholder(&left, last.name.name))
            {
                last.ty = Some(ty);
                return Ok(left);
            }
            Ok(At(left.span.to(ty.span)).expr(ExprKind::Typed(Box::new(left), Box::new(ty))))
        }
        _ => Ok(left),
    }
}
