//! Interpolated strings: `s` and `raw` stay for the checker; any other becomes a call on a `StringContext`.

use super::Context;
use super::build::At;
use crate::ast::{Expr, ExprKind, Ident, Pattern, PatternKind, Text};
use crate::lexer::string::unescape;
use crate::{Code, Span};

pub struct Interpolated<T> {
    pub interpolator: Ident,
    /// The text around the arguments, with its escapes as written.
    pub parts: Vec<Ident>,
    pub args: Vec<T>,
    pub span: Span,
}

impl<T> Interpolated<T> {
    /// `StringContext(parts…).interpolator`.
    fn function(&self) -> Expr {
        let at = At(self.span);
        let parts = self.parts.iter().map(|part| At(part.span).string(part.name.as_str())).collect();
        at.select_ident(at.apply(at.root("scala.StringContext"), parts), self.interpolator)
    }
}

impl Interpolated<Expr> {
    pub fn into_expression(self, context: &mut Context) -> Expr {
        let at = At(self.span);
        let mut unescaped = |part: &Ident| {
            unescape(part.name.as_str()).unwrap_or_else(|message| {
                context.error(Code::BadLiteral, part.span, message);
                Text::new("")
            })
        };
        let parts = match self.interpolator.name.as_str() {
            "s" => self.parts.iter().map(&mut unescaped).collect(),
            "raw" => self.parts.iter().map(|part| Text::new(part.name.as_str())).collect(),
            _ => return at.apply(self.function(), self.args),
        };
        at.expr(ExprKind::Interpolation { parts, args: self.args })
    }
}

impl Interpolated<Pattern> {
    pub fn into_pattern(self) -> Pattern {
        At(self.span).pattern(PatternKind::Extractor {
            function: Box::new(self.function()),
            args: self.args,
            rest: false,
        })
    }
}
