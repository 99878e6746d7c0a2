//! Combinators that run a rule in a layout region, and that hold trees to the limits on depth.

use chumsky::prelude::*;

use super::ahead::Ahead;
use super::rule::{Parsed, Part, Reader, ReaderExt, Rule, sees, steps, token};
use crate::layout::{Region, RegionKind};
use crate::token::Kind;
use crate::{Code, MAX_NESTING, MAX_TREE_HEIGHT};

pub fn parens<T>(rule: Rule<T>) -> impl Part<T> {
    custom(move |reader: &mut Reader<'_>| in_brackets(reader, Kind::OpenParen, rule, Kind::CloseParen))
}

pub fn brackets<T>(rule: Rule<T>) -> impl Part<T> {
    custom(move |reader: &mut Reader<'_>| in_brackets(reader, Kind::OpenBracket, rule, Kind::CloseBracket))
}

pub fn braces<T>(rule: Rule<T>) -> impl Part<T> {
    custom(move |reader: &mut Reader<'_>| in_brackets(reader, Kind::OpenBrace, rule, Kind::CloseBrace))
}

/// `rule` in a region as deep as the line that starts here.
pub fn indented<T>(rule: Rule<T>) -> impl Part<T> {
    custom(move |reader: &mut Reader<'_>| in_indentation(reader, RegionKind::Indented, rule))
}

/// Like `indented`, for cases, which may be as deep as their `match`.
pub fn aligned<T>(rule: Rule<T>) -> impl Part<T> {
    custom(move |reader: &mut Reader<'_>| in_indentation(reader, RegionKind::Cases, rule))
}

/// `rule`, with line ends meaning nothing.
pub fn unbroken<T>(rule: Rule<T>) -> impl Part<T> {
    custom(move |reader: &mut Reader<'_>| {
        let region = Region { kind: RegionKind::Unbroken, ..reader.state().layout.region() };
        within(reader, region, |reader| reader.run(rule))
    })
}

/// `rule`, counted against the limits on depth. Every cycle in the grammar passes through this, brackets or indentation.
pub fn nested<T>(rule: Rule<T>) -> impl Part<T> {
    custom(move |reader: &mut Reader<'_>| one_level_deeper(reader, rule))
}

pub fn within<T>(reader: &mut Reader<'_>, region: Region, parse: impl FnOnce(&mut Reader<'_>) -> T) -> T {
    let outer = reader.state().layout.region();
    reader.state().layout.set_region(region);
    let parsed = parse(reader);
    reader.state().layout.set_region(outer);
    parsed
}

fn in_brackets<T>(reader: &mut Reader<'_>, open: Kind, rule: Rule<T>, close: Kind) -> Parsed<T> {
    reader.parse(token(open))?;
    let opener = reader.position() - 1;
    let region = reader.state().layout.bracket_region(opener);
    within(reader, region, |reader| {
        let contents = one_level_deeper(reader, rule)?;
        reader.parse(token(close))?;
        Ok(contents)
    })
}

fn in_indentation<T>(reader: &mut Reader<'_>, kind: RegionKind, rule: Rule<T>) -> Parsed<T> {
    let ahead = reader.ahead();
    let Some(line) = ahead.line() else { return reader.fail("an indented block") };
    let region = Region { kind, indent: line.indent, opener_indent: ahead.layout.indent_before(ahead.position) };
    let contents = within(reader, region, |reader| one_level_deeper(reader, rule))?;
    let ahead = reader.ahead();
    ahead.allow_statement_end();
    if is_misaligned(ahead, region) {
        let span = ahead.token().span;
        let message = "this line's indentation matches none of the blocks around it";
        reader.state().context.error(Code::BadIndentation, span, message);
    }
    Ok(contents)
}

/// Whether the line that ends the region `closed` is shallower than it, yet lines up with nothing around it.
fn is_misaligned(ahead: Ahead, closed: Region) -> bool {
    let Some(line) = ahead.line().filter(|line| line.indent < closed.indent && !line.leading_infix) else {
        return false;
    };
    let (outer, first) = (ahead.layout.region(), ahead.token().kind);
    let is_significant = matches!(outer.kind, RegionKind::Indented | RegionKind::Cases)
        || outer.indent == 0 && ahead.kind() == Kind::Newline;
    is_significant && first != Kind::Dot && !first.is_closer() && !ahead.layout.is_aligned(ahead.position, line.indent)
}

#[inline]
fn one_level_deeper<T>(reader: &mut Reader<'_>, rule: Rule<T>) -> Parsed<T> {
    let depth = &mut reader.state().depth;
    if depth.nesting == MAX_NESTING {
        return Err(refuse_nesting(reader));
    }
    let (below, links) = (std::mem::take(&mut depth.below), std::mem::take(&mut depth.links));
    depth.nesting += 1;
    let parsed = reader.run(rule);
    let depth = &mut reader.state().depth;
    depth.nesting -= 1;
    (depth.below, depth.links) = (below.max(depth.below + depth.links + 1), links);
    parsed
}

#[cold]
fn refuse_nesting(reader: &mut Reader<'_>) -> EmptyErr {
    reader.refuse(Code::LimitExceeded, &format!("this is nested more than {MAX_NESTING} levels deep"))
}

/// Matches, taking nothing, where `condition` says that a chain goes on, and counts the link.
pub fn link(condition: impl Fn(Ahead<'_>) -> bool + Copy) -> impl Part<()> + Copy {
    sees(condition).ignore_then(steps(count_link))
}

pub fn count_link(reader: &mut Reader<'_>) -> Parsed<()> {
    let depth = &mut reader.state().depth;
    depth.links += 1;
    if depth.below + depth.links > MAX_TREE_HEIGHT {
        return Err(reader.refuse(Code::LimitExceeded, &format!("this chains more than {MAX_TREE_HEIGHT} operations")));
    }
    Ok(())
}
