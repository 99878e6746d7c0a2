//! Literals and interpolated strings, as expressions, patterns and types share them.

use chumsky::prelude::*;

use super::ahead::Ahead;
use super::rule::*;
use crate::Code;
use crate::ast::Constant;
use crate::desugar::strings::Interpolated;
use crate::lexer::number::{self, Sign};
use crate::token::{Kind, Token, Value};

#[inline]
pub fn starts_literal(ahead: Ahead) -> bool {
    match ahead.kind() {
        Kind::Operator => ahead.is("-") && ahead.step().kind() == Kind::Number,
        kind => kind.is_literal(),
    }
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
pub fn interpolated<T>(argument: Rule<T>) -> impl Part<Interpolated<T>> {
    token(Kind::Interpolator)
        .then(many(token(Kind::StringPart).map(Token::ident).then(argument)))
        .then(token(Kind::LastStringPart))
        .map_with(|((interpolator, pieces), last), action| {
            let parts = pieces.iter().map(|(part, _)| *part).chain([last.ident()]).collect();
            let mut args = Vec::with_capacity(pieces.len());
            args.extend(pieces.into_iter().map(|(_, arg)| arg));
            Interpolated { interpolator: interpolator.ident(), parts, args, span: action.span() }
        })
}
