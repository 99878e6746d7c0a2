//! Expressions: lambdas, `_` placeholders, assignment, ascription and operators.

use chumsky::prelude::*;

use super::arguments::{arguments, colon_argument, has_argument_syntax, is_colon_argument};
use super::control;
use super::input::Ahead;
use super::literals::starts_literal;
use super::modifiers::annotation;
use super::operands::{block_operand, simple_expression, value_name};
use super::operators::{binds_tighter, group};
use super::parameters::type_params;
use super::patterns::{case_block, is_old_rest, is_rest};
use super::rule::*;
use super::statements::{block_body, indented_block};
use super::types::{arrow, ends_phrase, infix_type, optional_type, ty};
use crate::ast::{Arguments, Case, Expr, ExprKind, Flags, Ident, Lambda, Param};
use crate::desugar::bind;
use crate::desugar::build::At;
use crate::desugar::{evidence, matches};
use crate::token::Kind;
use crate::{Code, Name, Span};

pub fn spanned(kind: ExprKind, action: &mut Action<'_>) -> Expr {
    Expr { kind, span: action.span() }
}

pub fn expression() -> Rule<Expr> {
    branch!(|ahead| match ahead.kind() {
        Kind::Word if ahead.line().is_none() && ends_phrase(ahead.step()) => value_name(),
        _ if starts_lambda(ahead) => rule!(lambda_head().then(nested(expression())).map_with(lambda)),
        _ => rule!(nested(steps(|reader| binding_placeholders(reader, plain_expression())))),
    })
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
            let annotations = reader.run(rule!(next_token().ignore_then(
                link(|ahead| ahead.kind() == Kind::At).ignore_then(annotation()).repeated().collect::<Vec<_>>()
            )))?;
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

/// An operand of an infix operator.
enum Operand {
    Value(Expr),
    /// `(…)` with a named, spread or `using` argument.
    Arguments(Arguments),
}

impl Operand {
    fn into_value(self) -> Expr {
        match self {
            Operand::Value(value) => value,
            Operand::Arguments(args) => At(args.span).expr(ExprKind::Error),
        }
    }
}

fn combine(left: Operand, op: Ident, right: Operand) -> Operand {
    let left = left.into_value();
    Operand::Value(match right {
        Operand::Value(right) => {
            At(left.span.to(right.span)).expr(ExprKind::Infix { left: Box::new(left), op, right: Box::new(right) })
        }
        Operand::Arguments(args) => {
            let at = At(left.span.to(args.span));
            at.expr(ExprKind::Apply(Box::new(At(left.span.to(op.span)).select_ident(left, op)), args))
        }
    })
}

/// Operands with operators, `match` and postfix operators between and after them.
pub fn infix_expression() -> Rule<Expr> {
    steps(|reader| {
        let mut left = reader.run(prefix_expression())?;
        loop {
            if is_infix_operator(reader.ahead()) {
                left = operator_chain(reader, left)?;
            }
            let ahead = reader.ahead();
            left = match ahead.kind() {
                Kind::Match => {
                    count_link(reader)?;
                    let (cases, span) = reader.run(match_clause())?;
                    matches::written(left, cases, span)
                }
                kind if kind.is_name() && !is_rest(ahead) => return postfix(reader, left),
                _ => return Ok(left),
            };
        }
    })
}

pub fn match_clause() -> Rule<(Vec<Case>, Span)> {
    rule!(token(Kind::Match).ignore_then(case_block()).map_with(|cases, action| (cases, action.span())))
}

fn is_infix_operator(ahead: Ahead) -> bool {
    let operand = ahead.step();
    ahead.kind().is_name()
        && (operand.continues_with(operand.token().kind) && operand.token().kind.starts_operand()
            || is_colon_argument(operand))
}

fn operator_chain(reader: &mut Reader<'_>, first: Expr) -> Parsed<Expr> {
    let rest: Vec<(Ident, Operand)> = reader.run(rule!(
        link(is_infix_operator)
            .ignore_then(ident())
            .then_ignore(optional_newline())
            .then(right_operand())
            .repeated()
            .collect()
    ))?;
    let context = &mut reader.state().context;
    for pair in rest.windows(2) {
        if let [(own, Operand::Arguments(args)), (next, _)] = pair
            && binds_tighter(*next, *own)
        {
            context.error(Code::UnexpectedToken, args.span, format!("`{}` cannot be applied to arguments", next.name));
        }
    }
    Ok(group(context, Operand::Value(first), rest, combine).into_value())
}

fn right_operand() -> Rule<Operand> {
    branch!(|ahead| match ahead.kind() {
        Kind::Colon => rule!(colon_argument().map(Operand::Value)),
        Kind::OpenParen if has_argument_syntax(ahead) => rule!(arguments().map(Operand::Arguments)),
        _ => rule!(prefix_expression().map(Operand::Value)),
    })
}

fn postfix(reader: &mut Reader<'_>, operand: Expr) -> Parsed<Expr> {
    let operator = reader.run(ident())?;
    if !reader.state().allows_postfix {
        return reader.fail("an operand");
    }
    Ok(At(operand.span.to(operator.span)).select_ident(operand, operator))
}

fn prefix_expression() -> Rule<Expr> {
    branch!(|ahead| match ahead.kind() {
        _ if ahead.opens_block() => block_operand(),
        Kind::Operator
            if ahead.token().is_prefix_operator() && ahead.step().kind().starts_operand() && !starts_literal(ahead) =>
        {
            rule!(ident().then(simple_expression()).map_with(|(operator, operand), action| {
                let name = Ident { name: Name::new(&format!("unary_{}", operator.name)), ..operator };
                At(action.span()).select_ident(operand, name)
            }))
        }
        _ => simple_expression(),
    })
}

/// The body of an old-style `if (…)`, `while (…)` or `for (…)`.
pub fn body_after_parens() -> Rule<Expr> {
    branch!(|ahead| match ahead.is_deeper() {
        true => indented_block(),
        false => rule!(optional_newline().ignore_then(expression())),
    })
}
