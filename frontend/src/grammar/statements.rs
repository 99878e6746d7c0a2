//! Sequences of statements: files, packages, class bodies and blocks.

use chumsky::prelude::*;

use super::ahead::Ahead;
use super::classes::package_object;
use super::definitions::definition;
use super::expressions::{block_expression, expression, spanned};
use super::givens::{extension, starts_extension};
use super::imports::import;
use super::modifiers::starts_definition;
use super::patterns::cases;
use super::recovery;
use super::rule::*;
use crate::Code;
use crate::ast::{Expr, ExprKind, Ident, MatchOrigin, PackageDef, Stat};
use crate::desugar::build::At;
use crate::desugar::members::{self, Item, Place};
use crate::token::Kind;

/// Reads `statement`s until a token that `ends` them. A statement with a mistake is reported and skipped.
pub fn sequence(reader: &mut Reader<'_>, statement: Rule<Item>, ends: fn(Kind) -> bool) -> Parsed<Vec<Item>> {
    let mut items = Vec::new();
    let mut previous = None;
    while !reader.state().stuck {
        let kind = reader.ahead().kind();
        if kind.is_separator() {
            reader.parse(next_token())?;
        } else if ends(kind) {
            return Ok(items);
        } else if kind == Kind::EndMarker {
            end_marker(reader, previous.take().zip(items.last()))?;
        } else {
            let start = reader.ahead().token_position();
            let (placeholders, owners) = (reader.state().placeholders.len(), reader.state().context.owners.len());
            let item = reader.run(statement).ok();
            let next = reader.ahead().kind();
            let is_whole = item.is_some() && (next.is_separator() || ends(next));
            if is_whole && !reader.state().stuck {
                report_unbound_placeholder(reader, placeholders);
                previous = Some(start);
                items.extend(item);
            } else {
                if item.is_some() {
                    reader.fail::<()>("the end of the statement").ok();
                }
                previous = None;
                items.extend(item.filter(Item::survives_mistake));
                recovery::recover(reader, start);
            }
            reader.state().placeholders.truncate(placeholders);
            reader.state().context.owners.truncate(owners);
        }
    }
    reader.fail("a statement")
}

fn report_unbound_placeholder(reader: &mut Reader<'_>, outer: usize) {
    let state = reader.state();
    if let Some(unbound) = state.placeholders.get(outer) {
        let message = "`_` stands for a parameter only inside a larger expression, as in `_ + 1`";
        state.context.error(Code::UnexpectedToken, unbound.name.span, message);
    }
}

/// Takes an end marker, which must name the statement before it; that is given with the position where it starts.
fn end_marker(reader: &mut Reader<'_>, previous: Option<(usize, &Item)>) -> Parsed<()> {
    let end = reader.position();
    let marker = reader.parse(next_token())?;
    let name = marker.name();
    let layout = &reader.state().layout;
    let is_keyword = Kind::reserved(name.as_str()).is_some() || name.as_str() == "extension";
    let matches = previous.is_some_and(|(start, item)| {
        item.defines(name) || is_keyword && (start..end).any(|position| layout.token(position).name() == name)
    });
    if !matches {
        let message = format!("`end {name}` does not match the statement that ends above it at this indentation");
        reader.state().context.error(Code::BadIndentation, marker.span, message);
    }
    Ok(())
}

fn statements(
    reader: &mut Reader<'_>,
    statement: Rule<Item>,
    ends: fn(Kind) -> bool,
    place: Place,
) -> Parsed<Vec<Stat>> {
    let items = sequence(reader, statement, ends)?;
    Ok(members::flatten(&mut reader.state().context, items, place))
}

pub fn file() -> Rule<Vec<Stat>> {
    steps(|reader| statements(reader, top_level_statement(), |kind| kind == Kind::Eof, Place::Package))
}

fn top_level_statement() -> Rule<Item> {
    branch!(|ahead| match ahead.kind() {
        Kind::Package if ahead.step().kind() == Kind::Object => package_object(),
        Kind::Package => rule!(
            next_token()
                .ignore_then(package_path())
                .then(nested(package_body()))
                .map(|(path, stats)| Item::One(Stat::Package(PackageDef { path, stats })))
        ),
        _ => declaration(ahead).unwrap_or(match ahead.kind().starts_expression() {
            true if ahead.is("public") => refuse!(UnexpectedToken, super::recovery::PUBLIC_ADVICE),
            true => refuse!(UnexpectedToken, "only definitions can stand at the top level; put this in an `@main def`"),
            false => expected!("a definition"),
        }),
    })
}

fn package_path() -> Rule<Vec<Ident>> {
    rule!(ident().separated_by(token(Kind::Dot)).at_least(1).collect().map_with(
        |path: Vec<Ident>, action: &mut Action<'_>| {
            action.state().context.owners.extend(path.iter().map(|part| part.name));
            path
        }
    ))
}

fn package_body() -> Rule<Vec<Stat>> {
    branch!(|ahead| match ahead {
        _ if starts_body(ahead) => rule!(body(package_statements())),
        _ if ahead.kind().is_separator() || ahead.kind() == Kind::Eof => package_statements(),
        _ => expected!("the end of the line"),
    })
}

fn package_statements() -> Rule<Vec<Stat>> {
    steps(|reader| {
        let ends = |kind| matches!(kind, Kind::CloseBrace | Kind::Outdent | Kind::Eof);
        statements(reader, top_level_statement(), ends, Place::Package)
    })
}

/// The rule for the statement at `ahead`, unless that is an expression.
fn declaration(ahead: Ahead) -> Option<Rule<Item>> {
    match ahead.kind() {
        Kind::Import | Kind::Export => Some(import()),
        _ if starts_definition(ahead) => Some(definition()),
        _ if starts_extension(ahead) => Some(extension()),
        _ => None,
    }
}

fn expression_item(expr: Expr) -> Item {
    Item::One(Stat::Expr(expr))
}

/// The statements of a class body.
pub fn member_items() -> Rule<Vec<Item>> {
    steps(|reader| {
        let statement = branch!(|ahead| match ahead.kind() {
            Kind::Case => definition(),
            Kind::OpenParen if ahead.skip().kind() == Kind::Arrow => refuse!(
                UnexpectedToken,
                "a lambda cannot be a statement of a class; a self type is written `self: T =>`"
            ),
            _ => declaration(ahead).unwrap_or(rule!(expression().map(expression_item))),
        });
        sequence(reader, statement, |kind| kind.is_closer() || matches!(kind, Kind::Comma | Kind::Outdent | Kind::Eof))
    })
}

/// The declarations of `T { … }`.
pub fn member_block() -> Rule<Vec<Stat>> {
    rule!(body(steps(|reader| {
        let statement = branch!(|ahead| match ahead.kind() {
            Kind::Val | Kind::Var | Kind::Def | Kind::Type => definition(),
            _ => expected!("a `type`, `val` or `def` declaration"),
        });
        let members = statements(reader, statement, Kind::ends_block, Place::Class)?;
        for member in &members {
            let value = match member {
                Stat::Val(def) => def.rhs.as_ref(),
                Stat::Def(def) => def.rhs.as_ref(),
                _ => None,
            };
            if let Some(value) = value {
                reader.state().context.error(
                    Code::BadDefinition,
                    value.span,
                    "a type only declares its members; it cannot define them",
                );
            }
        }
        Ok(members)
    })))
}

/// Whether `{`, or a `:` at the end of its line, starts the body of a class or package here.
pub fn starts_body(ahead: Ahead) -> bool {
    ahead.continues_with(Kind::OpenBrace)
        || ahead.is_colon_block()
        || ahead.kind() == Kind::Colon && ahead.step().token().kind == Kind::EndMarker
}

/// `contents` in braces, or indented after a `:` or `with`.
pub fn body<T: Default>(contents: Rule<T>) -> impl Part<T> {
    custom(move |reader: &mut Reader<'_>| {
        if matches!(reader.ahead().kind(), Kind::Colon | Kind::With) {
            reader.parse(next_token())?;
        }
        let ahead = reader.ahead();
        if ahead.is_deeper() && (ahead.token().kind != Kind::OpenBrace || ahead.previous().kind == Kind::Colon) {
            return reader.parse(indented(contents));
        }
        if ahead.token().kind == Kind::EndMarker {
            ahead.allow_statement_end();
            return Ok(T::default());
        }
        reader.run(optional_newline())?;
        reader.parse(braces(contents))
    })
}

fn block_statements() -> Rule<Vec<Stat>> {
    steps(|reader| {
        let statement = branch!(|ahead| match ahead.kind() {
            _ if ahead.opens_block() => rule!(expression().map(expression_item)),
            Kind::Implicit if !starts_definition(ahead.step()) => rule!(block_expression().map(expression_item)),
            _ => declaration(ahead).unwrap_or(rule!(block_expression().map(expression_item))),
        });
        // After `=>`, deeper lines that start with `case` are a function, not the next case.
        let ahead = reader.ahead();
        if ahead.kind() == Kind::Case && ahead.opens_block() && ahead.is_deeper_than_previous_line() {
            return Ok(vec![Stat::Expr(reader.run(expression())?)]);
        }
        statements(reader, statement, |kind| kind.ends_block() || kind == Kind::Case, Place::Block)
    })
}

/// The rest of the enclosing block, as the body of a case or lambda.
pub fn block_body() -> Rule<Expr> {
    rule!(block_statements().map(ExprKind::Block).map_with(spanned).map(At::unwrap_block))
}

fn block_or_cases() -> Rule<ExprKind> {
    branch!(|ahead| match ahead.token().kind {
        Kind::Case => rule!(cases().map(|cases| ExprKind::Cases(cases, MatchOrigin::Written))),
        _ => rule!(block_statements().map(ExprKind::Block)),
    })
}

pub fn indented_block() -> Rule<Expr> {
    rule!(indented(rule!(optional_newline().ignore_then(block_or_cases().map_with(spanned)))).map(At::unwrap_block))
}

/// `{ … }`. Braces around a lambda alone leave no block.
pub fn braced_block() -> Rule<Expr> {
    rule!(braces(block_or_cases()).map_with(spanned).map(|block| match &block.kind {
        ExprKind::Block(stats) if matches!(stats[..], [Stat::Expr(Expr { kind: ExprKind::Lambda(_), .. })]) => {
            At::unwrap_block(block)
        }
        _ => block,
    }))
}
