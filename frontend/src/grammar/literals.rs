//! Literals and interpolated strings, as expressions, patterns and types share them.

use chumsky::prelude::*;

use super::input::{Ahead, Tokens};
use super::rule::*;
use crate::Code;
use crate::ast::Constant;
use crate::desugar::strings::Interpolated;
use crate::lexer::number::{self, Sign};
use crate::token::{Kind, Token, Value};

pub fn starts_literal(ahead: Ahead) -> bool {
    ahead.kind().is_literal() || ahead.is("-") && ahead.step().kind() == Kind::Number
}

pub fn literal() -> Rule<Constant> {
    rule!(word("-").or_not().then(token_of(Kind::is_literal, "a literal")).map_with(|(minus, literal), action| {
        let sign = if minus.is_some() { Sign::Minus } else { Sign::Plus };
        value(sign, &literal).unwrap_or_else(|message| {
            let span = action.span();
            report(action, Code::BadLiteral, span, message);
            Constant::Int(0)
        })
    }))
}

fn value(sign: Sign, literal: &Token) -> Result<Constant, &'static str> {
    Ok(match (literal.kind, literal.value) {
        (_, Value::Constant(constant)) => constant,
        (Kind::True, _) => Constant::Boolean(true),
        (Kind::False, _) => Constant::Boolean(false),
        (Kind::Null, _) => Constant::Null,
        _ => number::value(sign, literal.name().as_str())?,
    })
}

/// `id"…"`, with `argument` for what follows each `$`.
pub fn interpolated<T>(argument: Rule<T>) -> impl Parser<'static, Tokens, Interpolated<T>, Extra> {
    token(Kind::Interpolator)
        .then(token(Kind::StringPart).map(Token::ident).then(argument).repeated().collect::<Vec<_>>())
        .then(token(Kind::LastStringPart))
        .map_with(|((interpolator, pieces), last), action| {
            let (mut parts, args): (Vec<_>, Vec<_>) = pieces.into_iter().unzip();
            parts.push(last.ident());
            Interpolated { interpolator: interpolator.ident(), parts, args, span: action.span() }
        })
}
