//! Patterns (SLS 8.1) and case clauses.

use chumsky::prelude::*;

use super::ahead::Ahead;
use super::expressions::{binding_placeholders, expression};
use super::infix::infix_expression;
use super::literals::{interpolated, literal, starts_literal};
use super::operators::{Infix, infix};
use super::refinements::short_form;
use super::rule::*;
use super::statements::block_body;
use super::types::{member_refined_type, path, type_args, type_operator};
use crate::Code;
use crate::ast::{Case, Constant, Expr, ExprKind, Flags, Ident, Pattern, PatternKind, TypeTree};
use crate::desugar::build::At;
use crate::desugar::{Context, bind};
use crate::token::Kind;

fn spanned(kind: PatternKind, action: &mut Action<'_>) -> Pattern {
    Pattern { kind, span: action.span() }
}

pub fn pattern() -> Rule<Pattern> {
    rule!(typed_pattern().then(many(word("|").ignore_then(typed_pattern()))).map_with(|(first, mut rest), action| {
        if rest.is_empty() {
            return first;
        }
        rest.insert(0, first);
        spanned(PatternKind::Alternatives(rest), action)
    }))
}

pub fn typed_pattern() -> Rule<Pattern> {
    rule!(
        bound_pattern()
            .then(
                sees(|ahead| !is_old_rest(ahead)).ignore_then(token(Kind::Colon)).ignore_then(pattern_type()).or_not()
            )
            .map_with(|(pattern, ty), action| match ty {
                Some(ty) => with_type(pattern, ty, At(action.span())),
                None => pattern,
            })
    )
}

fn with_type(pattern: Pattern, ty: TypeTree, at: At) -> Pattern {
    match pattern.kind {
        PatternKind::Bind { name, flags, pattern: inner } if matches!(inner.kind, PatternKind::Wildcard) => {
            let typed = at.pattern(PatternKind::Typed(inner, Box::new(bind(name, ty))));
            at.pattern(PatternKind::Bind { name, flags, pattern: Box::new(typed) })
        }
        _ => at.pattern(PatternKind::Typed(Box::new(pattern), Box::new(ty))),
    }
}

/// A type that stops before `|` and `=>`.
fn pattern_type() -> Rule<TypeTree> {
    rule!(short_form(rule!(infix(member_refined_type(), sees(|ahead| ahead.is("&")).ignore_then(type_operator())))))
}

/// `x @ p`, or an infix pattern.
pub fn bound_pattern() -> Rule<Pattern> {
    branch!(|ahead| match (ahead.kind(), ahead.step().kind()) {
        (Kind::Underscore, Kind::At) => rule!(next_token().then(next_token()).ignore_then(infix_pattern())),
        (first, Kind::At) if first.is_name() => rule!(
            ident()
                .then_ignore(next_token())
                .then(nested(bound_pattern()))
                .map(|(name, pattern)| PatternKind::Bind { name, flags: Flags::empty(), pattern: Box::new(pattern) })
                .map_with(spanned)
        ),
        _ => infix_pattern(),
    })
}

fn infix_pattern() -> Rule<Pattern> {
    rule!(infix(simple_pattern(), link(is_pattern_operator).ignore_then(ident()).then_ignore(optional_newline())))
}

fn is_pattern_operator(ahead: Ahead) -> bool {
    ahead.kind().is_name() && !ahead.is("|") && !is_rest(ahead)
}

impl Infix for Pattern {
    fn combine(_: &mut Context, left: Pattern, operator: Ident, right: Pattern) -> Pattern {
        let function = Box::new(At(operator.span).ident(operator.name));
        At(left.span.to(right.span)).pattern(PatternKind::Extractor { function, args: vec![left, right], rest: false })
    }
}

/// The `*` of `xs*)`.
pub fn is_rest(ahead: Ahead) -> bool {
    ahead.is("*") && ahead.step().token().kind == Kind::CloseParen
}

/// The `: _*` of `xs: _*)`.
pub fn is_old_rest(ahead: Ahead) -> bool {
    ahead.kind() == Kind::Colon && ahead.step().kind() == Kind::Underscore && is_rest(ahead.step().step())
}

/// `*` or `: _*` before a `)`; gives whether one is there.
pub fn rest_marker() -> Rule<bool> {
    branch!(|ahead| match ahead.kind() {
        Kind::Operator if is_rest(ahead) => rule!(next_token().to(true)),
        Kind::Colon if is_old_rest(ahead) => rule!(next_token().repeated().exactly(3).to(true)),
        _ => steps(|_| Ok(false)),
    })
}

fn simple_pattern() -> Rule<Pattern> {
    branch!(|ahead| match ahead.kind() {
        Kind::Underscore => rule!(next_token().map(|underscore| At(underscore.span).wildcard())),
        _ if starts_literal(ahead) =>
            rule!(literal().map_with(|value, action| At(action.span()).literal_pattern(value))),
        Kind::Interpolator => rule!(interpolated(embedded_pattern()).map(|string| string.into_pattern())),
        Kind::OpenParen => rule!(parens(rule!(commas_or_none(element()))).map_with(|mut elements, action| {
            match elements.len() {
                0 => At(action.span()).literal_pattern(Constant::Unit),
                1 => elements.remove(0),
                _ => spanned(PatternKind::Tuple(elements), action),
            }
        })),
        Kind::Given => rule!(next_token().ignore_then(pattern_type()).map_with(|ty, action| {
            let at = At(action.span());
            let name = action.state().context.fresh("given", at.0);
            let pattern = Box::new(at.pattern(PatternKind::Typed(Box::new(at.wildcard()), Box::new(ty))));
            at.pattern(PatternKind::Bind { name, flags: Flags::GIVEN, pattern })
        })),
        Kind::Quote => unsupported!("quotes and splices"),
        kind if kind.is_name()
            && ahead.token().is_variable()
            && !matches!(ahead.step().kind(), Kind::Dot | Kind::OpenParen | Kind::OpenBracket) =>
        {
            rule!(ident().map(|name| At(name.span).variable(name)))
        }
        kind if kind.is_name() || matches!(kind, Kind::This | Kind::Super) => path_pattern(),
        _ => expected!("a pattern"),
    })
}

fn embedded_pattern() -> Rule<Pattern> {
    branch!(|ahead| match ahead.kind() {
        Kind::OpenBrace => rule!(braces(pattern())),
        Kind::Underscore => simple_pattern(),
        _ => rule!(ident().map(|name| At(name.span).variable(name))),
    })
}

fn element() -> Rule<Pattern> {
    branch!(|ahead| match ahead.step().kind() {
        // `for (i = 0; …)` is another language's loop.
        Kind::Equals if ahead.kind().is_name() && !ahead.siblings().any(|it| it.kind() == Kind::Semicolon) =>
            unsupported!("named patterns"),
        _ => pattern(),
    })
}

/// A stable identifier, or an extractor with its arguments.
fn path_pattern() -> Rule<Pattern> {
    rule!(
        path()
            .then(type_args().or_not())
            .then(parens(rule!(commas_or_none(element()).then(rest_marker()))).or_not())
            .map_with(|((path, type_args), args), action| {
                let function = Box::new(match type_args {
                    Some(types) => Expr { span: path.span, kind: ExprKind::TypeApply(Box::new(path), types) },
                    None => path,
                });
                let Some((args, rest)) = args else { return PatternKind::Value(function) };
                if let Some(last) = args.last().filter(|last| rest && !is_variable_or_wildcard(last)) {
                    report(action, Code::UnexpectedToken, last.span, "only a name or `_` can stand before `*`");
                }
                PatternKind::Extractor { function, args, rest }
            })
            .map_with(spanned)
    )
}

fn is_variable_or_wildcard(pattern: &Pattern) -> bool {
    match &pattern.kind {
        PatternKind::Bind { pattern, .. } => is_variable_or_wildcard(pattern),
        kind => matches!(kind, PatternKind::Wildcard),
    }
}

pub fn guard() -> Rule<Expr> {
    rule!(token(Kind::If).ignore_then(steps(|reader| binding_placeholders(reader, infix_expression()))))
}

fn case_head() -> Rule<(Pattern, Option<Expr>)> {
    rule!(
        token(Kind::Case)
            .ignore_then(unbroken(rule!(pattern().then(guard().or_not()).then_ignore(token(Kind::Arrow)))))
    )
}

fn case(body: Rule<Expr>) -> impl Part<Case> {
    case_head().then(body).map(|((pattern, guard), body)| Case { pattern, guard, body })
}

/// One or more cases, each with a block for its body.
pub fn cases() -> Rule<Vec<Case>> {
    rule!(optional_newline().ignore_then(list(block_case(), block_case())))
}

fn block_case() -> Rule<Case> {
    rule!(case(block_body()))
}

/// The one case of `catch case p => e`.
pub fn single_case() -> Rule<Case> {
    rule!(case(expression()))
}

pub fn starts_case_block(ahead: Ahead) -> bool {
    match ahead.kind() {
        Kind::OpenBrace => ahead.step().token().kind == Kind::Case,
        Kind::Case => ahead.line().is_some(),
        _ => false,
    }
}

/// The cases after `match` or `catch`.
pub fn case_block() -> Rule<Vec<Case>> {
    branch!(|ahead| match ahead.kind() {
        Kind::OpenBrace => rule!(braces(cases())),
        Kind::Case if ahead.line().is_some() => rule!(aligned(cases())),
        _ => expected!("cases, in braces or on the lines below"),
    })
}
