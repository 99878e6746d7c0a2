//! Infix, prefix and postfix expressions, and `match`.

use chumsky::prelude::*;

use super::ahead::Ahead;
use super::arguments::{arguments, colon_argument, has_argument_syntax, is_colon_argument};
use super::literals::starts_literal;
use super::operands::{block_operand, simple_expression};
use super::operators::{Infix, group};
use super::patterns::{case_block, is_rest};
use super::rule::*;
use crate::ast::{Arguments, Case, Expr, ExprKind, Ident};
use crate::desugar::build::{At, selection};
use crate::desugar::{Context, matches};
use crate::token::Kind;
use crate::{Code, Span, name};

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

impl Infix for Operand {
    fn combine(context: &mut Context, left: Operand, op: Ident, right: Operand) -> Operand {
        if let Operand::Arguments(args) = &left {
            context.error(Code::UnexpectedToken, args.span, format!("`{}` cannot be applied to arguments", op.name));
        }
        let left = left.into_value();
        Operand::Value(match right {
            Operand::Value(right) => {
                At(left.span.to(right.span)).expr(ExprKind::Infix { left: Box::new(left), op, right: Box::new(right) })
            }
            Operand::Arguments(args) => {
                At(left.span.to(args.span)).expr(ExprKind::Apply(Box::new(selection(left, op)), args))
            }
        })
    }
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
    let next = link(is_infix_operator).ignore_then(ident()).then_ignore(optional_newline()).then(right_operand());
    group(reader, Operand::Value(first), next).map(Operand::into_value)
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
    Ok(selection(operand, operator))
}

fn prefix_expression() -> Rule<Expr> {
    branch!(|ahead| match ahead.kind() {
        _ if ahead.opens_block() => block_operand(),
        Kind::Operator
            if ahead.token().is_prefix_operator() && ahead.step().kind().starts_operand() && !starts_literal(ahead) =>
        {
            rule!(ident().then(simple_expression()).map_with(|(operator, operand), action| {
                let name = Ident { name: name!("unary_").with_suffix(operator.name.as_str()), ..operator };
                At(action.span()).select_ident(operand, name)
            }))
        }
        _ => simple_expression(),
    })
}
